using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Xunit.Abstractions;

namespace EdgeSpindle.Nano.Tests.Cost;

/// <summary>The figures are printed with <c>--logger "console;verbosity=detailed"</c>.</summary>
public sealed class BudgetTests(ITestOutputHelper output)
{
    private const int MeanBudget = 450;
    private const int PassBudget = 1_400;
    private const int BufferBudgetBytes = 56 * 1024;

    [TheoryWith(Needs.Data)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(7)]
    public void Real_EEG_stays_within_the_budget(int excerpt) =>
        AssertWithinBudget(RealEeg.Excerpt(excerpt));

    /// <summary>Logarithms of large energies cost more.</summary>
    [FactWith(Needs.Data)]
    public void EEG_eight_times_as_large_stays_within_the_budget() =>
        AssertWithinBudget([.. RealEeg.Excerpt(1).Select(code => 8 * code)]);

    /// <summary>It has a spindle every seven seconds, and jumps to a rail.</summary>
    [Fact]
    public void Synthetic_signal_with_faults_stays_near_the_budget() =>
        AssertWithinBudget(null, MeanBudget + 25, PassBudget + 100);

    [FactWith(Needs.Data)]
    public void A_derivation_costs_at_most_a_third_more_than_one_channel()
    {
        int[] codes = RealEeg.Excerpt(4);
        LoopCost derivation = LoopCost.Measure(codes, rawChannels: 0, isDerivation: true);
        output.WriteLine(derivation.ToString());

        Assert.InRange(derivation.Working - LoopCost.Measure(codes, rawChannels: 0).Working, 1, MeanBudget / 3.0);
        Assert.InRange(derivation.Worst, 500, PassBudget);
        Assert.Equal(0, derivation.Allocations);
    }

    [FactWith(Needs.Data)]
    public void Stimulating_on_slow_waves_costs_at_most_sixty_instructions_a_sample()
    {
        int[] codes = RealEeg.Excerpt(2);
        LoopCost on = LoopCost.Measure(codes, rawChannels: 0, stimulates: true);
        double extra = on.Working - LoopCost.Measure(codes, rawChannels: 0).Working;
        output.WriteLine($"{extra:F1} extra: {on}");

        Assert.InRange(extra, 10, 60);
        Assert.InRange(on.Worst, 500, PassBudget + 700);
        Assert.Equal(0, on.Allocations);
    }

    [Theory]
    [InlineData(1, 850)]
    [InlineData(8, 2_200)]
    public void Raw_streaming_costs_extra_but_allocates_nothing(int channels, int meanBound)
    {
        LoopCost cost = LoopCost.Measure(null, channels);
        output.WriteLine(cost.ToString());

        Assert.Equal(0, cost.Allocations);
        Assert.InRange(cost.Working, MeanBudget, meanBound);
    }

    [Fact]
    public void The_count_of_a_known_loop_is_exact()
    {
        using var module = ModuleDefinition.CreateModule("Known", ModuleKind.Dll);
        var method = new MethodDefinition(
            "Run", MethodAttributes.Public | MethodAttributes.Static, module.TypeSystem.Void);
        method.Parameters.Add(new ParameterDefinition(module.TypeSystem.Int32));
        module.Types.Add(new TypeDefinition("", "Loop", TypeAttributes.Public, module.TypeSystem.Object));
        module.Types[^1].Methods.Add(method);

        // do { _ = new int[n]; } while (--n != 0); is nine instructions a turn, and the return.
        ILProcessor il = method.Body.GetILProcessor();
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Newarr, module.TypeSystem.Int32);
        Array.ForEach([OpCodes.Pop, OpCodes.Ldarg_0, OpCodes.Ldc_I4_1, OpCodes.Sub, OpCodes.Dup], il.Emit);
        il.Emit(OpCodes.Starg_S, method.Parameters[0]);
        il.Emit(OpCodes.Brtrue_S, method.Body.Instructions[0]);
        il.Emit(OpCodes.Ret);
        (byte[] assembly, string[] classes) = Instrumenter.Instrument(module);
        Type loop = new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(assembly)).GetType("Loop")!;
        var tally = new Tally(classes.Length);

        tally.Count(() => loop.GetMethod("Run")!.Invoke(null, [10]));

        Assert.Equal((91, 10), (tally.Instructions, tally.Allocations));
    }

    private void AssertWithinBudget(int[]? codes, int mean = MeanBudget, int pass = PassBudget)
    {
        LoopCost cost = LoopCost.Measure(codes, rawChannels: 0);
        output.WriteLine(cost.ToString());
        Assert.InRange(cost.Working, 100, mean);
        Assert.InRange(cost.Worst, 500, pass);
        Assert.InRange(cost.BufferBytes, Analysis.ShippedModels.Image.Length, BufferBudgetBytes);
        Assert.Equal(0, cost.Allocations);
    }
}
