using System.Numerics.Tensors;
using EdgeSpindle.Core.Models;
using EdgeSpindle.Core.Spindles;
using EdgeSpindle.Learning.Compact;
using EdgeSpindle.Learning.Data;
using EdgeSpindle.Learning.Stages;

namespace EdgeSpindle.Learning.Models;

/// <summary>What quantizing cost one classifier.</summary>
/// <param name="SaturatedParameters">Those that lay outside their format's range.</param>
/// <param name="Decisions">The epochs, or frames behind the gate, that both versions judged.</param>
/// <param name="Agreement">The share of them with the same verdict; NaN without any.</param>
/// <param name="LargestScoreError">In units of the SVM's margin.</param>
public sealed record QuantizationCheck(
    int SaturatedParameters, int Decisions, double Agreement, double LargestScoreError)
{
    /// <summary>Runs the floating-point classifier and the device's integer code side by side.</summary>
    public static QuantizationCheck Run(
        Classifier classifier, CompactSvm svm, IEnumerable<RecordingFeatures> recordings)
    {
        (QuantizedSvm quantized, int saturated) = Quantizer.Quantize(svm);
        var evaluator = new SvmEvaluator(quantized);
        (int decisions, int agreed, double largestError) = (0, 0, 0);
        foreach (int[] inputs in recordings.SelectMany(recording => InputsOf(classifier, recording)))
        {
            float[] exact = svm.Scores(inputs);
            float[] rounded = [.. OnDevice(inputs).Select(FromScore)];
            decisions++;
            agreed += Verdict(exact, svm.Calibration) == Verdict(rounded, FromScore(quantized.Calibration)) ? 1 : 0;
            largestError = Math.Max(largestError, exact.Zip(rounded, (a, b) => Math.Abs(a - b)).Max());
        }

        return new QuantizationCheck(saturated, decisions, (double)agreed / decisions, largestError);

        int[] OnDevice(int[] inputs)
        {
            if (classifier == Classifier.Alerts)
            {
                return [(int)new AlertClassifier(quantized).Score(inputs)];
            }

            inputs.CopyTo(evaluator.Inputs, 0);
            evaluator.Start();
            evaluator.Run(int.MaxValue);
            return evaluator.Scores;
        }
    }

    private static float FromScore(int score) => MathF.ScaleB(score, -QuantizedSvm.ScoreBits);

    private static int Verdict(float[] scores, float threshold) =>
        scores.Length > 1 ? TensorPrimitives.IndexOfMax(scores) : scores[0] > threshold ? 1 : 0;

    private static IEnumerable<int[]> InputsOf(Classifier classifier, RecordingFeatures recording) => classifier switch
    {
        Classifier.Alerts => recording.AlertFrames.Passed.Select(frame => frame.Inputs),
        Classifier.Spindles => recording.SpindleFrames.Passed.Select(frame => frame.Inputs),
        _ => StageInputs.Of(recording.Epochs).Select(epoch => epoch.Inputs),
    };
}
