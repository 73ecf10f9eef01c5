namespace EdgeSpindle.Methods.Signals;

/// <summary>
/// One pass of a filter over a signal that may come in blocks. It starts as if the first sample had always been
/// there, so that an offset causes no transient.
/// </summary>
internal sealed class BiquadCascade(IReadOnlyList<Biquad> sections)
{
    private readonly (double Near, double Far)?[] _states = new (double, double)?[sections.Count];

    /// <summary>In place. The block is not empty.</summary>
    public void Filter(Span<float> block)
    {
        for (int i = 0; i < _states.Length; i++)
        {
            (double b0, double b1, double b2, double a1, double a2) = sections[i];
            double settled = block[0] * (b0 + b1 + b2) / (1 + a1 + a2);
            (double near, double far) = _states[i] ?? (settled - (b0 * block[0]), (b2 * block[0]) - (a2 * settled));
            foreach (ref float sample in block)
            {
                double output = (b0 * sample) + near;
                near = (b1 * sample) - (a1 * output) + far;
                far = (b2 * sample) - (a2 * output);
                sample = (float)output;
            }

            _states[i] = (near, far);
        }
    }
}
