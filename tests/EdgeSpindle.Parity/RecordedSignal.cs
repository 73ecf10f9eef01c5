using System;
using System.Collections;
using System.Reflection;

namespace EdgeSpindle.Parity;

/// <summary>
/// The codes in the assemblies Signal0, Signal1 and so on, three bytes each and high byte first. One assembly cannot
/// hold much more than 40 KB of data.
/// </summary>
public sealed class RecordedSignal : Signal
{
    private readonly ArrayList _parts = new();
    private byte[] _part = new byte[0];
    private int _nextPart, _at;

    public RecordedSignal()
    {
        while (Find("Signal" + _parts.Count.ToString()) is Assembly assembly)
        {
            byte[] part = (byte[])assembly.GetType("Signal.Part").GetMethod("Read").Invoke(null, null);
            _parts.Add(part);
            Length += part.Length / 3;
        }
    }

    public override int Length { get; }

    public override int Next()
    {
        if (_at == _part.Length)
        {
            _part = (byte[])_parts[_nextPart++];
            _at = 0;
        }

        _at += 3;
        return ((_part[_at - 3] << 24) | (_part[_at - 2] << 16) | (_part[_at - 1] << 8)) >> 8;
    }

    private static Assembly? Find(string name)
    {
        try
        {
            return Assembly.Load(name);
        }
        catch (Exception)
        {
            // The two runtimes throw different types for a missing assembly.
            return null;
        }
    }
}
