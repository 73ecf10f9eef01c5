namespace EdgeSpindle.Learning.Svm;

/// <summary>A two-class SVM: f(x) = Σ coefficient · K(row, x) + bias.</summary>
/// <param name="Coefficients">α·y for each training row; not zero for the support vectors.</param>
/// <param name="Bias">The constant term.</param>
/// <param name="Objective">The minimum of the dual, ½ αᵀQα - Σα.</param>
/// <param name="Decisions">f at each training row.</param>
public sealed record SvmSolution(double[] Coefficients, double Bias, double Objective, double[] Decisions);
