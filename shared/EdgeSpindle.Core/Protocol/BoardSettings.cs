using System;

namespace EdgeSpindle.Core.Protocol;

/// <summary>A value for each <see cref="Setting"/>, the defaults at first. Stored and sent as 32-bit words.</summary>
public sealed class BoardSettings
{
    /// <summary>How many settings every board has. <see cref="Total"/> counts the later ones too.</summary>
    public const int Count = (int)Setting.Protocol + 1;

    /// <summary>Their size when written.</summary>
    public const int Bytes = 4 * Count;

    private const int Every = DetectorSettings.EveryStage, MostGoal = Spindles.AlertCurve.MostDelayGoalMs;

    private static readonly int[] Lowest =
    {
        1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 30,
        0, -180, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 5,
    };

    private static readonly int[] Highest =
    {
        8, 8, 8, 24, 2, 1, 1, Every, 600_000, MostGoal, 5000, 1, 1, 3600,
        3, 180, 10_000, 100, int.MaxValue, Every, 600_000, 86_400, 86_400, 120, 3600, 100_000, 100, 100, 1000,
    };

    private static readonly int[] Defaults =
    {
        1, 1, 0, 24, 0, 1, 1, Every, 0, 0, 100, 1, 0, 30,
        0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 10, 0, 30, 0, 50,
    };

    private readonly int[] _values = new int[Total];

    /// <summary>The defaults.</summary>
    public BoardSettings() => Array.Copy(Defaults, _values, Total);

    /// <summary>How many settings there are.</summary>
    public static int Total => Defaults.Length;

    /// <summary>How many must be stored or sent: later ones at the end that have their defaults need not.</summary>
    public int NeededCount
    {
        get
        {
            int count = Total;
            while (count > Count && _values[count - 1] == Defaults[count - 1])
            {
                count--;
            }

            return count;
        }
    }

    /// <summary>A setting's value, which is not checked here.</summary>
    public int this[Setting setting]
    {
        get => _values[(int)setting];
        set => _values[(int)setting] = value;
    }

    /// <summary>Whether a setting may have this value, given suitable values of the others.</summary>
    public static bool IsPossible(Setting setting, int value) =>
        value >= Lowest[(int)setting] && value <= Highest[(int)setting]
        && (setting != Setting.Gain || (Sampling.Gain % value == 0 && value != 3))
        && (setting != Setting.IntervalMs || value is 0 or >= Stimulation.StimulusRules.LeastIntervalMs);

    /// <summary>
    /// Reads as many settings as the bytes hold. The rest stay as they are, and extra bytes are ignored.
    /// </summary>
    public void Read(byte[] bytes, int offset, int count)
    {
        for (int i = 0; i < Total && 4 * (i + 1) <= count; i++)
        {
            _values[i] = LittleEndian.ReadInt32(bytes, offset + (4 * i));
        }
    }

    /// <summary>Writes as many settings as fit, from index 0.</summary>
    public void Write(byte[] bytes)
    {
        for (int i = 0; i < Total && 4 * (i + 1) <= bytes.Length; i++)
        {
            LittleEndian.WriteInt32(bytes, 4 * i, _values[i]);
        }
    }

    /// <summary>Takes every value of other settings.</summary>
    public void CopyFrom(BoardSettings other) => Array.Copy(other._values, _values, Total);

    /// <summary>Whether every setting is equal.</summary>
    public bool IsSameAs(BoardSettings other) => CountEqual(other, 0, Total) == Total;

    /// <summary>Whether those from <see cref="Setting.Trigger"/> on are.</summary>
    public bool HasProtocolOf(BoardSettings other) => CountEqual(other, (int)Setting.Trigger, Total) == Total;

    /// <summary>The first setting that differs; <see cref="Count"/> if none before that does.</summary>
    public Setting FirstDifference(BoardSettings other) => (Setting)CountEqual(other, 0, Count);

    /// <summary>Finds the first setting that is out of range, or does not fit the ones before it.</summary>
    public bool TryFindFault(out Setting setting)
    {
        for (setting = 0; (int)setting < Total; setting++)
        {
            if (!IsPossible(setting, this[setting]) || !Fits(setting, this[setting]))
            {
                return true;
            }
        }

        return false;
    }

    private int CountEqual(BoardSettings other, int first, int most)
    {
        int i = first;
        while (i < most && _values[i] == other._values[i])
        {
            i++;
        }

        return i;
    }

    private bool Fits(Setting setting, int value) => setting switch
    {
        Setting.Channel => value <= this[Setting.Channels],
        Setting.MinusChannel => value <= this[Setting.Channels] && value != this[Setting.Channel],
        Setting.Volume => value <= this[Setting.VolumeCeiling],
        _ => true,
    };
}
