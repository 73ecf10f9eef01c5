using EdgeSpindle.Boards.Adapters;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace EdgeSpindle.Nano.Tests.Subset;

public sealed class SubsetTests
{
    [Theory]
    [InlineData(NanoBuild.Firmware)]
    [InlineData(NanoBuild.Parity)]
    public void Device_code_keeps_to_the_subset(string assembly)
    {
        using ModuleDefinition module = NanoBuild.Read(assembly);

        Breach[] breaches = SubsetCheck.Inspect([.. module.GetTypes()]);

        Assert.True(breaches.Length == 0,
            $"See docs/building/nanoframework.md:\n{string.Join<Breach>('\n', breaches)}");
    }

    // Their nanoFramework libraries are not at hand, so this reads the desktop build, in which SPI takes a Span.
    [Fact]
    public void The_adapters_keep_to_the_subset()
    {
        using var module = ModuleDefinition.ReadModule(typeof(SpiBus).Assembly.Location);

        TypeDefinition[] onBoards =
        [
            .. module.GetTypes().Where(type => type.Name != nameof(SpiBus)
                && type.FullName.StartsWith($"{typeof(SpiBus).Namespace}.", StringComparison.Ordinal)),
        ];

        Assert.NotEmpty(onBoards);

        // The PWM library takes its duty cycle as a double.
        Assert.All(SubsetCheck.Inspect(onBoards), breach =>
        {
            Assert.Equal(Rule.FloatingPoint, breach.Rule);
            Assert.EndsWith($"{nameof(PwmSounder)}.{nameof(PwmSounder.Play)}", breach.Place);
        });
    }

    [Fact]
    public void The_device_build_holds_core_and_firmware_and_needs_only_the_boards_mscorlib()
    {
        using ModuleDefinition module = NanoBuild.Read(NanoBuild.Firmware);
        Type[] desktop =
        [
            .. typeof(Core.Sampling).Assembly.ExportedTypes, .. typeof(Firmware.Hardware.IClock).Assembly.ExportedTypes,
        ];

        Assert.All(desktop, type => Assert.NotNull(module.GetType(type.FullName!.Replace('+', '/'))));
        Assert.StartsWith("mscorlib, Version=1.17.", Assert.Single(module.AssemblyReferences).FullName);
    }

    [Fact]
    public void A_desktop_only_call_breaks_the_device_build()
    {
        using var folder = new TempFolder();
        string source = folder.Write("Desktop.cs", "static class Desktop { static int F() => System.Math.Abs(-1); }");
        string targets = folder.Write(
            "Desktop.targets", $"""<Project><ItemGroup><Compile Include="{source}" /></ItemGroup></Project>""");

        ProcessResult build = ChildProcess.Run(
            "dotnet", "build", Repository.File("firmware/EdgeSpindle.Nano"), "--disable-build-servers",
            "--artifacts-path", folder["out"], $"-p:CustomAfterMicrosoftCommonTargets={targets}");

        Assert.NotEqual(0, build.ExitCode);
        Assert.Matches(@"Desktop\.cs\(1,\d+\): error CS0234", build.Output);
    }

    [Theory]
    [InlineData(nameof(Samples.HiddenDouble), Rule.FloatingPoint)]
    [InlineData(nameof(Samples.FloatField), Rule.FloatingPoint)]
    [InlineData(nameof(Samples.GenericMethod), Rule.Generics)]
    [InlineData(nameof(Samples.GenericCall), Rule.Generics)]
    [InlineData(nameof(Samples.GenericDelegate), Rule.Generics)]
    [InlineData(nameof(Samples.Matrix), Rule.RectangularArray)]
    [InlineData(nameof(Samples.Dereference), Rule.UnsafeMemory)]
    [InlineData(nameof(Samples.StackBuffer), Rule.UnsafeMemory)]
    [InlineData(nameof(Samples.UintToInt), Rule.Signedness)]
    [InlineData(nameof(Samples.UnsignedShift), Rule.Signedness)]
    [InlineData(nameof(Samples.ByteTimesLong), Rule.Signedness)]
    [InlineData(nameof(Samples.ByteAsLongArgument), Rule.Signedness)]
    [InlineData(nameof(Samples.BigConstantOnTheLeft), Rule.Signedness)]
    [InlineData(nameof(Samples.CheckedSum), Rule.Checked)]
    [InlineData(nameof(Samples.CheckedCast), Rule.Checked)]
    [InlineData(nameof(Samples.NegatingDivision), Rule.DivisionByMinusOne)]
    [InlineData(nameof(Samples.EnumToString), Rule.EnumAsText)]
    [InlineData(nameof(Samples.BoxedEnum), Rule.EnumAsText)]
    [InlineData(nameof(Samples.DependentInitializer), Rule.StaticOrder)]
    [InlineData(nameof(Samples.InitializerThroughACall), Rule.StaticOrder)]
    public void Each_rule_fires_on_an_offender(string sample, Rule rule) =>
        Assert.Contains(rule, InspectSample(sample).Select(breach => breach.Rule));

    [Fact]
    public void The_safe_forms_pass() => Assert.Empty(InspectSample(nameof(Samples.Harmless)));

    [Theory]
    [InlineData(255, 255, 40_960, null)]
    [InlineData(256, 255, 40_960, Rule.TooManyStaticMethods)]
    [InlineData(255, 256, 40_960, Rule.TooManyCases)]
    [InlineData(255, 255, 40_961, Rule.TooMuchInitialData)]
    public void Size_limits_fire_just_past_their_bound(int staticMethods, int cases, int dataBytes, Rule? rule)
    {
        using var module = ModuleDefinition.CreateModule("Large", ModuleKind.Dll);
        var type = new TypeDefinition("", "Large", TypeAttributes.Class);
        type.Fields.Add(new("Data", FieldAttributes.Static, module.TypeSystem.Byte));
        type.Fields[0].InitialValue = new byte[dataBytes];
        for (int index = 0; index < staticMethods; index++)
        {
            type.Methods.Add(new MethodDefinition($"M{index}", MethodAttributes.Static, module.TypeSystem.Void));
        }

        type.Methods[0].Body.Instructions.Add(Instruction.Create(OpCodes.Switch, new Instruction[cases]));

        Assert.Equal(rule, SubsetCheck.Inspect([type]).SingleOrDefault()?.Rule);
    }

    private static Breach[] InspectSample(string name)
    {
        using var module = ModuleDefinition.ReadModule(typeof(Samples).Assembly.Location);
        return SubsetCheck.Inspect([module.GetType($"{typeof(Samples).FullName}/{name}")]);
    }
}
