using System.Reflection;
using System.Runtime.Loader;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core.Dsp;
using EdgeSpindle.Core.Spindles;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace EdgeSpindle.Core.Tests;

/// <summary>Runs a copy of the core in which every sum, product and narrowing throws instead of wrapping.</summary>
public class OverflowTests
{
    private static readonly Dictionary<OpCode, OpCode> Trapping = new()
    {
        [OpCodes.Add] = OpCodes.Add_Ovf,
        [OpCodes.Sub] = OpCodes.Sub_Ovf,
        [OpCodes.Mul] = OpCodes.Mul_Ovf,
        [OpCodes.Conv_I4] = OpCodes.Conv_Ovf_I4,
        [OpCodes.Conv_I2] = OpCodes.Conv_Ovf_I2,
    };

    [Fact]
    public void Full_scale_input_overflows_nothing() => Assert.Equal(3 * 16 * 2, RunTrapping(nameof(PlayExtremes)));

    [Fact]
    public void The_trapping_copy_does_trap() =>
        Assert.IsType<OverflowException>(
            Assert.Throws<TargetInvocationException>(() => RunTrapping(nameof(ExceedTheLimit))).InnerException);

    /// <summary>
    /// Square waves and noise, from just inside the drift filter's limit to the largest input allowed.
    /// </summary>
    private static int PlayExtremes()
    {
        var random = new Random(1);
        var found = new NightCollector();
        var detector = new Detector(ShippedModels.Model, new DetectorSettings { AlertGoal = 1 }, found);
        foreach (int size in new[] { DriftFilter.Limit << DriftFilter.UnitShift, Sampling.FullScaleCode - 2, 1 << 29 })
        {
            foreach (double hz in new[] { 0, 0.05, 0.4, 0.8, 1.2, 2.3, 4.6, 6.3, 9, 11, 13.3, 16, 19, 25, 33, 125 })
            {
                for (int i = 0; i < 2 * Sampling.EpochSamples; i++)
                {
                    // The second epoch has bursts, so that the classifiers and the meter run too.
                    bool isOn = i < Sampling.EpochSamples || i % 2000 < 300;
                    int sign = hz == 0
                        ? (2 * random.Next(2)) - 1
                        : Math.Sign(Signals.Tone(hz, (i + 0.5) / Sampling.RateHz));
                    detector.Push(isOn ? sign * size : random.Next(-200, 200));
                }
            }
        }

        while (detector.FinishSlice())
        {
        }

        return found.Epochs.Count;
    }

    private static void ExceedTheLimit() => new BandBank(new BandHistory()).Filter(100 * DriftFilter.Limit, 0);

    private static object? RunTrapping(string method)
    {
        using var core = AssemblyDefinition.ReadAssembly(
            typeof(Detector).Assembly.Location, new ReaderParameters { AssemblyResolver = Resolver() });
        foreach (Instruction instruction in core.MainModule.GetTypes().SelectMany(type => type.Methods)
            .Where(definition => definition.HasBody).SelectMany(definition => definition.Body.Instructions))
        {
            instruction.OpCode = Trapping.GetValueOrDefault(instruction.OpCode, instruction.OpCode);
        }

        using var bytes = new MemoryStream();
        core.Write(bytes);
        bytes.Position = 0;
        var context = new AssemblyLoadContext("trapping");
        context.LoadFromStream(bytes);
        context.LoadFromAssemblyPath(typeof(NightCollector).Assembly.Location);
        return context.LoadFromAssemblyPath(typeof(OverflowTests).Assembly.Location).GetType(
            typeof(OverflowTests).FullName!)!
            .GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)!.Invoke(null, null);
    }

    private static DefaultAssemblyResolver Resolver()
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        return resolver;
    }
}
