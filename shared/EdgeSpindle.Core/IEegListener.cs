namespace EdgeSpindle.Core;

/// <summary>Receives the detector's input at 100 Hz, before anything is taken out of it.</summary>
public interface IEegListener
{
    /// <summary>Two outputs of the <see cref="Dsp.Decimator"/>, for every five samples.</summary>
    void OnBlock(long first, long second);
}
