namespace EdgeSpindle.Learning.Svm;

/// <summary>A kernel's values between all pairs of training rows, computed on demand.</summary>
public interface IKernelMatrix
{
    int Count { get; }

    float Diagonal(int row);

    void ComputeRow(int row, Span<float> values);
}
