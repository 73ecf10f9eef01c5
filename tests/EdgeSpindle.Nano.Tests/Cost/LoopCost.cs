using System.Reflection;
using System.Runtime.CompilerServices;
using EdgeSpindle.Core;
using EdgeSpindle.Nano.Tests.Parity;
using Mono.Cecil;

namespace EdgeSpindle.Nano.Tests.Cost;

/// <summary>The IL instructions that the device build executes from a night's first sample to its last.</summary>
/// <param name="Working">Per sample, in the passes that did something.</param>
/// <param name="Worst">In the longest pass.</param>
/// <param name="Allocations">In all passes together.</param>
/// <param name="BufferBytes">In the arrays that the firmware holds, with the model and without the EEG.</param>
/// <param name="ByClass">Each class's share of <paramref name="Working"/> and of <paramref name="Worst"/>.</param>
internal sealed record LoopCost(
    double Working,
    long Worst,
    long Allocations,
    long BufferBytes,
    (string Name, double Working, long Worst)[] ByClass)
{
    /// <param name="codes">A recorded signal, or null for the synthetic one.</param>
    /// <param name="rawChannels">How many channels are streamed besides the events.</param>
    /// <param name="isDerivation">Whether the signal is the difference of two channels.</param>
    /// <param name="stimulates">Whether slow waves are tracked, in every stage.</param>
    public static LoopCost Measure(int[]? codes, int rawChannels, bool isDerivation = false, bool stimulates = false)
    {
        using ModuleDefinition module = NanoBuild.Read(NanoBuild.Firmware);
        (byte[] firmware, string[] classes) = Instrumenter.Instrument(module);
        using var desktop = new DesktopRig(codes, firmware);
        object rig = desktop.CreateRig(rawChannels, isDerivation, stimulates);
        object loop = ((dynamic)rig).Loop;
        Func<bool> poll = Bind(loop, "Poll"), advance = Bind(rig, "Advance");
        Func<bool> isSampling = Bind(rig, "get_IsSampling");

        // A board runs every static constructor at start-up; .NET would run them at first use, inside a pass.
        Array.ForEach(loop.GetType().Assembly.GetTypes(), type => RuntimeHelpers.RunClassConstructor(type.TypeHandle));

        Tally working = new(classes.Length), pass = new(classes.Length);
        long worst = 0, allocations = 0;
        long[] worstByClass = [];
        for (bool goesOn = true; goesOn;)
        {
            bool counts = isSampling();
            bool didWork = pass.Count(poll);
            if (counts)
            {
                if (pass.Instructions > worst)
                {
                    (worst, worstByClass) = (pass.Instructions, [.. pass.ByClass]);
                }

                allocations += pass.Allocations;
                if (didWork)
                {
                    working.Include(pass);
                }
            }

            goesOn = didWork || advance();
        }

        double samples = (int)desktop.CreateSignal().Length - 1;
        return new LoopCost(
            working.Instructions / samples,
            worst,
            allocations,
            ArrayBytes(loop) - ((long)(samples + 1) * FrontEnd.EegRateHz / Sampling.RateHz),
            [.. classes.Select((name, index) => (name, working.ByClass[index] / samples, worstByClass[index]))]);
    }

    public override string ToString() => string.Join('\n', ByClass
        .Where(row => row.Working >= 0.05 || row.Worst > 0)
        .OrderByDescending(row => row.Working)
        .Select(row => $"{row.Working,8:F1}{row.Worst,8}  {row.Name}")
        .Prepend($"{Working:F1} per sample, {Worst} in the worst pass, {BufferBytes} bytes"));

    private static Func<bool> Bind(object target, string method) =>
        target.GetType().GetMethod(method)!.CreateDelegate<Func<bool>>(target);

    private static long ArrayBytes(object loop)
    {
        const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic;
        Assembly firmware = loop.GetType().Assembly;
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);

        long Of(object? value) => value switch
        {
            null or ValueType => 0,
            _ when !seen.Add(value) => 0,
            object?[] items => (items.Length * nint.Size) + items.Sum(Of),
            Array { } array => Buffer.ByteLength(array),
            _ when value.GetType().Assembly != firmware => 0,
            _ => value.GetType().GetFields(Any | BindingFlags.Instance).Sum(field => Of(field.GetValue(value))),
        };

        return Of(loop) + firmware.GetTypes().SelectMany(type => type.GetFields(Any | BindingFlags.Static))
            .Where(field => !field.FieldType.IsValueType).Sum(field => Of(field.GetValue(null)));
    }
}
