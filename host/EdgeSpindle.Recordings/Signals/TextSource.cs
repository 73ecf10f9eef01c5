using System.Globalization;
using System.Runtime.CompilerServices;

namespace EdgeSpindle.Recordings;

/// <summary>
/// A recording in text. Opening reads it through once, so that its length and faults are known up front.
/// </summary>
internal sealed class TextSource : SignalSource
{
    // So many unreadable rows at the end are a cut or a footer. More are a fault of their columns.
    private const int MostTrailingRows = 3;

    private readonly TextHead _head;
    private readonly TextLayout _layout;
    private readonly TextColumn[] _columns;
    private readonly Tally[] _tallies;
    private readonly (long Row, long Samples)[] _gaps = [];
    private readonly long _rows;

    private TextSource(TextHead head, TextLayout layout, RecordingOptions options, IProgress<double>? progress)
    {
        (_head, _layout, _columns, Format) = (head, layout, [.. layout.Columns], layout.Format);
        _tallies = new Tally[_columns.Length];
        var clock = new RowClock(head, layout, options.RateHz ?? layout.RateHz);
        _rows = _columns.Length == 0 ? 0 : Scan(clock, options.RateHz ?? layout.RateHz, progress);
        if (_rows == 0 || _tallies.All(tally => tally.Count == 0))
        {
            throw Refusal.Of(head.Path, "it holds no samples. Give a recording with one sample on each line.");
        }

        (Start, LowRateAdvice) = (layout.Start ?? clock.Start, layout.LowRateAdvice);
        clock.Samples.Finish();
        Notices.AddRange(clock.Doubts().Select(doubt => Notice.Warning(head.Path, doubt)));
        double? rateHz = ChooseRate(options.RateHz, clock);
        if (rateHz is { } rate)
        {
            _gaps = PlaceGaps(head.Path, _rows, rate, clock.Samples.Gaps(rate));
        }

        Channels.AddRange(_columns.Zip(_tallies, (column, tally) =>
            new RecordingChannel(column.Label, rateHz, column.Unit, _rows) { Fault = tally.Fault }));
        if (Channels.Find(channel => channel.Fault is not null) is { } faulty)
        {
            Notices.Add(Notice.Warning(head.Path, $"{Refusal.Quote(faulty.Label)} cannot be used: {faulty.Fault}"));
        }

        if (Array.FindIndex(_tallies, tally => tally.Fault is null && tally.Count < _rows) is >= 0 and int holed)
        {
            Notices.Add(Notice.Warning(head.Path, $"{Refusal.Quote(_columns[holed].Label)} has no value in "
                + $"{_rows - _tallies[holed].Count} of its rows. Such cells are read as gaps."));
        }
    }

    /// <summary>Null if the file is a scoring or a wavelet table.</summary>
    public static TextSource? Open(string path, RecordingOptions options, IProgress<double>? progress)
    {
        TextHead head = TextHead.Read(path);
        return InputFile.KindOf(head, options) != InputKind.Recording
            ? null
            : new TextSource(head, OpenBciLayouts.Find(head) ?? TextLayout.Plain(head), options, progress);
    }

    public override long Length(int channel) => _rows + _gaps.Sum(gap => gap.Samples);

    public override double?[] Means(IProgress<double>? progress) =>
        [.. _tallies.Select(tally => tally is { Fault: null, Count: > 0 } ? tally.Sum / tally.Count : (double?)null)];

    public override IEnumerable<ReadOnlyMemory<double>> Read(Term[] terms)
    {
        using var reader = new RowReader(_head.Path, _head.Delimiter);
        double[] samples = new double[BlockSamples];
        long row = 0;
        foreach ((long end, long missing) in _gaps.Append((_rows, 0)))
        {
            while (row < end)
            {
                Memory<double> block = samples.AsMemory(0, (int)Math.Min(BlockSamples, end - row));
                Fill(reader, terms, block.Span);
                row += block.Length;
                yield return block;
            }

            foreach (ReadOnlyMemory<double> gap in MissingSamples(missing))
            {
                yield return gap;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(RowReader reader, Term[] terms, Span<double> samples)
    {
        foreach (ref double sample in samples)
        {
            if (!NextRow(reader))
            {
                throw new IOException($"{_head.Path} became shorter while it was read. Try again once it is complete.");
            }

            sample = 0;
            foreach (Term term in terms)
            {
                sample += TryValue(reader.Cells, _columns[term.Channel].Index, out double value)
                    ? value * term.Weight
                    : double.NaN;
            }
        }
    }

    /// <summary>Passes over an SD card's timing statistics, which have one cell, and over broken packets.</summary>
    private bool NextRow(RowReader reader)
    {
        while (reader.Next())
        {
            bool isSample = _layout.Coding switch
            {
                CellCoding.HexCode => !reader.Cells[1].IsEmpty,
                CellCoding.HexByte => OpenBciLayouts.HasStopByte(reader.Cells, _layout.CounterColumn),
                _ => !reader.Cells[_columns[0].Index].IsEmpty || !IsEvent(reader.Cells),
            };
            if (isSample && reader.Line >= _layout.FirstLine)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A row with no value in any channel and a word beside them, such as Mind Monitor's blinks.</summary>
    private bool IsEvent(CellSplitter cells) => _columns.All(column => cells[column.Index].IsEmpty)
        && Enumerable.Range(0, cells.Count).Any(index => index != _layout.TimeColumn
            && !NumberText.IsMissing(cells[index]) && !_head.TryNumber(cells[index], out _)
            && _head.Rows[^1][index].Length == 0);

    /// <summary>A cell that says it has no value gives NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryValue(CellSplitter cells, int index, out double value)
    {
        ReadOnlySpan<char> cell = cells[index];
        if (_layout.Coding != CellCoding.Decimal)
        {
            cell = _layout.Coding == CellCoding.HexByte
                ? string.Concat(cell, cells[index + 1], cells[index + 2])
                : cell;
            bool isCode = int.TryParse(cell, NumberStyles.AllowHexSpecifier, null, out int code) && cell.Length == 6;
            value = (code << 8 >> 8) * OpenBciLayouts.MicrovoltsPerCode;
            return isCode;
        }

        if (_head.TryNumber(cell, out value))
        {
            return true;
        }

        value = double.NaN;
        return index < cells.Count && NumberText.IsMissing(cell);
    }

    /// <summary>Fills the tallies and returns the number of rows to use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Scan(RowClock clock, double? rateHz, IProgress<double>? progress)
    {
        using var reader = new RowReader(_head.Path, _head.Delimiter);
        var beforeDamage = new Tally[_tallies.Length];
        double[] values = new double[_tallies.Length];
        long rows = 0, soundRows = 0;
        int damagedLine = 0;
        while (NextRow(reader))
        {
            bool isSound = true;
            for (int channel = 0; channel < values.Length; channel++)
            {
                if (!TryValue(reader.Cells, _columns[channel].Index, out values[channel]))
                {
                    if (isSound && soundRows == rows)
                    {
                        _tallies.CopyTo(beforeDamage, 0);
                        damagedLine = reader.Line;
                    }

                    isSound = false;
                    values[channel] = double.NaN;
                    _tallies[channel].Fault ??= NotANumber(reader, _columns[channel].Index);
                }
            }

            for (int channel = 0; channel < values.Length; channel++)
            {
                _tallies[channel].Add(values[channel]);
            }

            clock.Add(rows++, reader);
            soundRows = isSound ? rows : soundRows;
            if (rows % BlockSamples == 0)
            {
                Limits.CheckDuration(_head.Path, rows / (rateHz ?? Limits.MaxRateHz));
                progress?.Report(reader.Progress);
            }
        }

        if (rows - soundRows is 0 or > MostTrailingRows)
        {
            return rows;
        }

        beforeDamage.CopyTo(_tallies, 0);
        Notices.Add(Notice.Warning(_head.Path, $"the file is cut short, or ends in other text, at line {damagedLine}. "
            + "Reading the lines before it."));
        return soundRows;
    }

    private static string NotANumber(RowReader reader, int index) =>
        $"line {reader.Line} has {Refusal.Quote(reader.Cells[index])} in place of a number. Correct or remove it.";

    /// <summary>The option, then the file's statement, then its times, then what its layout suggests.</summary>
    private double? ChooseRate(double? given, RowClock clock)
    {
        double? timed = clock.Samples.RateHz;
        bool isRefuted = _layout.RateHz is { } expected && clock.Samples.Contradicts(expected);
        double? own = isRefuted && _layout.Assumption is not null ? timed : _layout.RateHz ?? timed;
        string times = clock.InferredUnit is null or "s" ? "its times" : $"its times, read as {clock.InferredUnit},";
        double? shown = _layout.Assumption is null ? own : clock.Samples.Contradicts(given ?? 1) ? timed : null;
        (string? text, bool isWarning) = given switch
        {
            not null when Math.Abs((given / shown ?? 1) - 1) > 0.001 =>
                ($"using --rate {given}, although the file shows {shown:0.###} Hz.", true),
            not null => (null, false),
            _ when isRefuted => ($"{times} show {timed:0.###} Hz, and its "
                + $"{(_layout.Assumption is null ? "header says" : "layout suggests")} {_layout.RateHz} Hz. "
                + $"Using {own:0.###} Hz; give --rate if that is wrong.", true),
            _ when _layout.RateHz is not null => (_layout.Assumption, false),
            _ when timed is not null => ($"{times} show {timed:0.###} Hz. Give --rate if that is wrong.", false),
            _ when clock.LacksUnit => ("the unit of its times is open. Name it in the header, as in 'time (ms)', "
                + "or give --rate.", false),
            _ => ((string?)null, false),
        };
        if (text is not null)
        {
            Notices.Add(isWarning ? Notice.Warning(_head.Path, text) : Notice.Announcement(_head.Path, text));
        }

        return given ?? own;
    }

    private struct Tally
    {
        public double Sum;
        public long Count;
        public string? Fault;

        public void Add(double value)
        {
            if (!double.IsNaN(value))
            {
                Sum += value;
                Count++;
            }
        }
    }
}
