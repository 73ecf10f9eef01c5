using System.Numerics.Tensors;
using System.Text.Json.Serialization;
using EdgeSpindle.Learning.Data;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>From all features to a classifier's inputs: some columns, or their projections on some axes.</summary>
public sealed record Reduction(
    int[] Columns, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] float[][]? Axes = null)
{
    [JsonIgnore]
    public int Width => Axes?.Length ?? Columns.Length;

    public static Reduction None(int width) => new([.. Enumerable.Range(0, width)]);

    public Reduction First(int count) => Axes is null ? new(Columns[..count]) : new(Columns, Axes[..count]);

    public void Apply(ReadOnlySpan<float> features, Span<float> inputs)
    {
        Span<float> picked = Axes is null ? inputs : stackalloc float[Columns.Length];
        for (int i = 0; i < Columns.Length; i++)
        {
            picked[i] = features[Columns[i]];
        }

        for (int axis = 0; axis < Axes?.Length; axis++)
        {
            inputs[axis] = TensorPrimitives.Dot(picked, Axes[axis]);
        }
    }

    public Examples Apply(Examples examples)
    {
        var reduced = new Examples(Width, examples.Classes, examples.Count);
        Span<float> inputs = stackalloc float[Width];
        for (int row = 0; row < examples.Count; row++)
        {
            Apply(examples.Features[row], inputs);
            reduced.Add(inputs, examples.Labels[row], examples.Weights[row]);
        }

        return reduced;
    }

    public bool IsSound(int width) =>
        Width > 0 && Width <= Columns.Length && Columns.Length <= width
        && Columns.All(column => column >= 0 && column < width)
        && (Axes ?? []).All(axis => axis?.Length == Columns.Length && axis.All(float.IsFinite));
}
