using EdgeSpindle.Core.Dsp;

namespace EdgeSpindle.Core.Models;

/// <summary>
/// Evaluates a <see cref="QuantizedSvm"/> in slices that may end in the middle of a row. Sums are 64-bit and every
/// intermediate saturates, so no parameters and no inputs within ±2^30 overflow anything.
/// </summary>
public sealed class SvmEvaluator
{
    // In IL instructions: to enter a step; for an input; for four terms of a row, one odd term, and the row's end.
    private const int StepCost = 70, InputCost = 43;
    private const int FourTermsCost = 63, TermCost = 24, RowCost = 42;
    private const int FourSquaresCost = 78, SquareCost = 28, CentreCost = 58;

    private const int Clip = QuantizedSvm.ClipDeviations << QuantizedSvm.StandardBits;
    private const int Largest = short.MaxValue;

    // The formats are chosen so that projection and scoring need the same shift.
    private const int DotShift = QuantizedSvm.WeightBits;
    private const int DistanceShift = (2 * QuantizedSvm.ScoreBits) - Exp2.ExponentBits;
    private const int DotHalf = 1 << (DotShift - 1), DistanceHalf = 1 << (DistanceShift - 1);

    private readonly short[] _parameters;
    private readonly int[] _standardised;

    // z, then the kernel values, then 1.
    private readonly int[] _hidden;
    private readonly int _dimensions, _kernelEnd;

    // What one parameter of each step costs, with its share of the row's end.
    private readonly int _projectCost, _compareCost, _scoreCost;

    // Where the last slice stopped: the parameter, its row and column, and the row's sum so far.
    private Step _step;
    private int _at, _row, _column;
    private long _sum;

    /// <summary>An evaluator with its own buffers.</summary>
    public SvmEvaluator(QuantizedSvm svm)
    {
        _parameters = svm.Parameters;
        _dimensions = svm.Dimensions;
        _kernelEnd = svm.Dimensions + svm.Centres;
        Inputs = new int[svm.Inputs];
        Scores = new int[svm.Outputs];
        _standardised = new int[svm.Inputs];
        _hidden = new int[_kernelEnd + 1];
        _hidden[_kernelEnd] = 1 << QuantizedSvm.ScoreBits;
        _projectCost = DotCost(svm.Inputs);
        _compareCost = DistanceCost(svm.Dimensions);
        _scoreCost = DotCost(_hidden.Length);
        Start();
    }

    private enum Step
    {
        Done,
        Standardise,
        Project,
        Compare,
        Score,
    }

    /// <summary>Where the caller puts the features.</summary>
    public int[] Inputs { get; }

    /// <summary>The result, in Q12.</summary>
    public int[] Scores { get; }

    /// <summary>Whether <see cref="Scores"/> is complete.</summary>
    public bool IsDone => _step == Step.Done;

    /// <summary>The budget that one evaluation uses up, which is close to its IL instructions.</summary>
    public static int Cost(int inputs, int dimensions, int centres, int outputs)
    {
        int hidden = dimensions + centres + 1;
        return (4 * StepCost) + (inputs * InputCost) + (dimensions * inputs * DotCost(inputs))
            + (centres * dimensions * DistanceCost(dimensions)) + (outputs * hidden * DotCost(hidden));
    }

    /// <summary>Begins a new evaluation.</summary>
    public void Start()
    {
        _step = Step.Standardise;
        _row = 0;
    }

    /// <summary>Works for about <paramref name="budget"/> IL instructions, and returns how many are left.</summary>
    public int Run(int budget)
    {
        while (budget > 0 && _step != Step.Done)
        {
            budget = _step switch
            {
                Step.Standardise => Standardise(budget),
                Step.Project => Multiply(_standardised, _hidden, _dimensions, _projectCost, budget),
                Step.Compare => Compare(budget),
                _ => Multiply(_hidden, Scores, Scores.Length, _scoreCost, budget),
            };
        }

        return budget;
    }

    private static int DotCost(int length) =>
        ((length / 4 * FourTermsCost) + (length % 4 * TermCost) + RowCost + length - 1) / length;

    private static int DistanceCost(int length) =>
        ((length / 4 * FourSquaresCost) + (length % 4 * SquareCost) + CentreCost + length - 1) / length;

    private int Standardise(int budget)
    {
        short[] parameters = _parameters;
        int[] inputs = Inputs, standardised = _standardised;
        int i = _row;
        int end = i + (budget / InputCost) + 1;
        end = end < inputs.Length ? end : inputs.Length;
        budget -= ((end - i) * InputCost) + StepCost;
        for (; i < end; i++)
        {
            long value = ((long)(inputs[i] - parameters[i + i]) * parameters[i + i + 1]) >> QuantizedSvm.StandardBits;
            standardised[i] = value > Clip ? Clip : value < -Clip ? -Clip : (int)value;
        }

        _row = i;
        if (i == inputs.Length)
        {
            _step = Step.Project;
            _at = i + i;
            _row = _column = 0;
            _sum = DotHalf;
        }

        return budget;
    }

    /// <summary>Rows of the parameters times a vector: the projection, and later the scores.</summary>
    private int Multiply(int[] vector, int[] results, int rows, int parameterCost, int budget)
    {
        short[] parameters = _parameters;
        int at = _at, row = _row, i = _column, length = vector.Length, fours = length & -4;
        int stop = at + (budget / parameterCost);
        long sum = _sum;
        do
        {
            // Four terms a turn cost a third less. Each product is below 2^30, so two of them fit 32 bits.
            if (i < fours)
            {
                sum = sum + ((parameters[at] * vector[i]) + (parameters[at + 1] * vector[i + 1]))
                    + ((parameters[at + 2] * vector[i + 2]) + (parameters[at + 3] * vector[i + 3]));
                at += 4;
                i += 4;
            }
            else if (i < length)
            {
                sum += parameters[at++] * vector[i++];
            }
            else
            {
                sum >>= DotShift;
                results[row] = sum > Largest ? Largest : sum < -Largest ? -Largest : (int)sum;
                sum = DotHalf;
                i = 0;
                if (++row == rows)
                {
                    return EndStep(at, parameterCost, budget);
                }
            }
        }
        while (at <= stop);

        return Pause(at, row, i, sum);
    }

    /// <summary>The kernel between z and each centre.</summary>
    private int Compare(int budget)
    {
        short[] parameters = _parameters;
        int[] z = _hidden;
        int at = _at, row = _row, i = _column, length = _dimensions, fours = length & -4;
        int stop = at + (budget / _compareCost);
        long sum = _sum;
        do
        {
            long a, b, c, d;
            if (i < fours)
            {
                sum += ((a = z[i] - parameters[at]) * a) + ((b = z[i + 1] - parameters[at + 1]) * b)
                    + ((c = z[i + 2] - parameters[at + 2]) * c) + ((d = z[i + 3] - parameters[at + 3]) * d);
                at += 4;
                i += 4;
            }
            else if (i < length)
            {
                sum += (a = z[i++] - parameters[at++]) * a;
            }
            else
            {
                z[row] = Exp2.OfNegative((int)(sum >> DistanceShift));
                sum = DistanceHalf;
                i = 0;
                if (++row == _kernelEnd)
                {
                    return EndStep(at, _compareCost, budget);
                }
            }
        }
        while (at <= stop);

        return Pause(at, row, i, sum);
    }

    private int Pause(int at, int row, int column, long sum)
    {
        _at = at;
        _row = row;
        _column = column;
        _sum = sum;
        return 0;
    }

    private int EndStep(int at, int parameterCost, int budget)
    {
        budget -= ((at - _at) * parameterCost) + StepCost;
        if (_step == Step.Project && _kernelEnd > _dimensions)
        {
            _step = Step.Compare;
            Pause(at, _dimensions, 0, DistanceHalf);
        }
        else
        {
            _step = _step == Step.Score ? Step.Done : Step.Score;
            Pause(at, 0, 0, DotHalf);
        }

        return budget;
    }
}
