using EdgeSpindle.Core.Dsp;

namespace EdgeSpindle.Core.Models;

/// <summary>
/// Evaluates a <see cref="QuantizedSvm"/> in slices that may end in the middle of a row. Sums are 64-bit and every
/// intermediate saturates, so no parameters and no inputs within ±2^30 overflow anything.
/// </summary>
public sealed class SvmEvaluator
{
    private const int InputCost = 55;
    private const int TermCost = 26;
    private const int RowCost = 105;
    private const int Clip = QuantizedSvm.ClipDeviations << QuantizedSvm.StandardBits;

    // The formats are chosen so that projection and scoring need the same shift.
    private const int DotShift = QuantizedSvm.WeightBits;
    private const int DistanceShift = (2 * QuantizedSvm.ScoreBits) - Exp2.ExponentBits;

    private readonly short[] _parameters;
    private readonly int[] _standardised;

    // z, then the kernel values, then 1.
    private readonly int[] _hidden;

    // Rows count through the projection, the centres and the outputs.
    private readonly int _firstCentreRow;
    private readonly int _firstOutputRow;
    private readonly int _rows;
    private int _input, _row, _column, _at;
    private long _sum;

    /// <summary>An evaluator with its own buffers.</summary>
    public SvmEvaluator(QuantizedSvm svm)
    {
        _parameters = svm.Parameters;
        _firstCentreRow = svm.Dimensions;
        _firstOutputRow = svm.Dimensions + svm.Centres;
        _rows = _firstOutputRow + svm.Outputs;
        Inputs = new int[svm.Inputs];
        Scores = new int[svm.Outputs];
        _standardised = new int[svm.Inputs];
        _hidden = new int[_firstOutputRow + 1];
        _hidden[_firstOutputRow] = 1 << QuantizedSvm.ScoreBits;
    }

    /// <summary>Where the caller puts the features.</summary>
    public int[] Inputs { get; }

    /// <summary>The result, in Q12.</summary>
    public int[] Scores { get; }

    /// <summary>Whether <see cref="Scores"/> is complete.</summary>
    public bool IsDone => _row == _rows;

    /// <summary>The budget that one evaluation uses up, which is close to its IL instructions.</summary>
    public static int Cost(int inputs, int dimensions, int centres, int outputs) =>
        (inputs * InputCost) + ((dimensions + centres + outputs) * RowCost)
        + ((QuantizedSvm.CountParameters(inputs, dimensions, centres, outputs) - (2 * inputs)) * TermCost);

    /// <summary>Begins a new evaluation.</summary>
    public void Start()
    {
        _input = _row = _column = _at = 0;
        _sum = 0;
    }

    /// <summary>Works for about <paramref name="budget"/> IL instructions, and returns how many are left.</summary>
    public int Run(int budget)
    {
        if (_input < _standardised.Length)
        {
            budget = Standardise(budget);
        }

        for (int row = _row, column = _column; budget > 0 && row < _rows; row++, column = 0)
        {
            bool isCentre = row >= _firstCentreRow && row < _firstOutputRow;
            int[] vector = row < _firstCentreRow ? _standardised : _hidden;
            int length = isCentre ? _firstCentreRow : vector.Length;
            int end = column + (budget / TermCost) + 1;
            if (end < length)
            {
                _sum += isCentre ? SquaredDistance(end) : Dot(vector, end);
                _column = end;
                return 0;
            }

            EndRow(isCentre, length, _sum + (isCentre ? SquaredDistance(length) : Dot(vector, length)));
            budget -= ((length - column) * TermCost) + RowCost;
        }

        return budget;
    }

    private int Standardise(int budget)
    {
        short[] parameters = _parameters;
        int[] inputs = Inputs;
        int[] standardised = _standardised;
        int i = _input;
        for (; budget > 0 && i < inputs.Length; i++, budget -= InputCost)
        {
            long value = ((long)(inputs[i] - parameters[2 * i]) * parameters[(2 * i) + 1]) >> QuantizedSvm.StandardBits;
            standardised[i] = value > Clip ? Clip : value < -Clip ? -Clip : (int)value;
        }

        _input = i;
        _at = 2 * i;
        return budget;
    }

    private long Dot(int[] vector, int end)
    {
        short[] parameters = _parameters;
        int i = _column;
        int at = _at + i;
        long sum = 0;

        // Four terms a turn cost a third less. Each product is below 2^30, so two of them fit 32 bits.
        for (; i + 3 < end; i += 4, at += 4)
        {
            sum = sum + ((parameters[at] * vector[i]) + (parameters[at + 1] * vector[i + 1]))
                + ((parameters[at + 2] * vector[i + 2]) + (parameters[at + 3] * vector[i + 3]));
        }

        for (; i < end; i++, at++)
        {
            sum += parameters[at] * vector[i];
        }

        return sum;
    }

    private long SquaredDistance(int end)
    {
        short[] parameters = _parameters;
        int[] z = _hidden;
        int i = _column;
        int at = _at + i;
        long sum = 0;
        for (; i + 3 < end; i += 4, at += 4)
        {
            long a, b, c, d;
            sum += ((a = z[i] - parameters[at]) * a) + ((b = z[i + 1] - parameters[at + 1]) * b)
                + ((c = z[i + 2] - parameters[at + 2]) * c) + ((d = z[i + 3] - parameters[at + 3]) * d);
        }

        for (; i < end; i++, at++)
        {
            long difference = z[i] - parameters[at];
            sum += difference * difference;
        }

        return sum;
    }

    private void EndRow(bool isCentre, int length, long total)
    {
        if (isCentre)
        {
            _hidden[_row] = Exp2.OfNegative((int)((total + (1 << (DistanceShift - 1))) >> DistanceShift));
        }
        else
        {
            long sum = (total + (1 << (DotShift - 1))) >> DotShift;
            int value = sum > short.MaxValue ? short.MaxValue : sum < -short.MaxValue ? -short.MaxValue : (int)sum;
            if (_row < _firstOutputRow)
            {
                _hidden[_row] = value;
            }
            else
            {
                Scores[_row - _firstOutputRow] = value;
            }
        }

        _at += length;
        _row++;
        _column = 0;
        _sum = 0;
    }
}
