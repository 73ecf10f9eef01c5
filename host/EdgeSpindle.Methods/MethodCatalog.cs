using EdgeSpindle.Learning.Models;
using EdgeSpindle.Methods.BandPower;
using EdgeSpindle.Methods.Cap;
using EdgeSpindle.Methods.ChaoticElm;
using EdgeSpindle.Methods.Cycles;
using EdgeSpindle.Methods.FuzzySvm;
using EdgeSpindle.Methods.SaliencySvm;
using EdgeSpindle.Methods.SleepPressure;
using EdgeSpindle.Methods.Ssa;
using EdgeSpindle.Reports;
using EdgeSpindle.Reports.Findings;

namespace EdgeSpindle.Methods;

/// <summary>Every host method. A paper is a folder, and one entry here.</summary>
public static class MethodCatalog
{
    public static IReadOnlyList<IMethod> All { get; } =
    [
        .. SaliencySvmMethods.All,
        .. ChaoticElmMethods.All,
        .. FuzzySvmMethods.All,
        .. SsaMethods.All,
        PressureMethod.Instance,
    ];

    /// <summary>Every kind of findings, in the order of its sections. An <see cref="IAddOn"/> has an option.</summary>
    public static IReadOnlyList<IFindingsWriter> Findings { get; } =
        [new CapAddOn(), new SsaAddOn(), new PressureWriter(), new CycleWriter(), new BandPowerWriter()];

    /// <summary>Writes a night with whatever these methods found in it.</summary>
    public static ResultFiles Results { get; } = new(Findings);

    public static IEnumerable<IMethod> For(ModelTask task) => All.Where(method => method.Task == task);

    /// <summary>Null for any other name, that of the device's method included.</summary>
    public static IMethod? Find(string? name) => All.FirstOrDefault(method => method.Name == name);
}
