using EdgeSpindle.Learning.Data;
using MathNet.Numerics.LinearAlgebra;

namespace EdgeSpindle.Methods.Classifiers;

/// <summary>The covariance's eigenvectors by falling variance, each with its largest element positive.</summary>
public sealed class PrincipalComponents : IRanking
{
    public Reduction Rank(Examples examples) => Reduction.None(examples.Features.Width) with
    {
        Axes =
        [
            .. Moments.Of(examples.Features, [.. Enumerable.Range(0, examples.Count)]).Scatter
                .Evd(Symmetricity.Symmetric).EigenVectors.EnumerateColumns().Reverse()
                .Select(axis => (axis * Math.Sign(axis[axis.AbsoluteMaximumIndex()])).ToSingle().ToArray()),
        ],
    };
}
