using Mono.Cecil;
using Mono.Cecil.Cil;

namespace EdgeSpindle.Nano.Tests.Subset;

internal sealed record Breach(Rule Rule, string Place);

/// <summary>Finds the IL that nanoFramework cannot run, or runs with another result than .NET.</summary>
internal static class SubsetCheck
{
    // The device's tables count these in a byte.
    private const int MaxStaticMethods = 255;
    private const int MaxCases = 255;
    private const int MaxInitialDataBytes = 40 * 1024;

    public static Breach[] Inspect(IReadOnlyCollection<TypeDefinition> types)
    {
        IEnumerable<Breach> breaches = types.SelectMany(Inspect);
        if (types.SelectMany(type => type.Fields).Sum(field => field.InitialValue.Length) > MaxInitialDataBytes)
        {
            breaches = breaches.Append(new Breach(Rule.TooMuchInitialData, "array initializers"));
        }

        return [.. breaches.Distinct()];
    }

    private static IEnumerable<Breach> Inspect(TypeDefinition type)
    {
        IEnumerable<Rule> rules = type.Fields.Select(field => field.FieldType)
            .Concat(type.GenericParameters)
            .Concat(type.Interfaces.Select(implemented => implemented.InterfaceType))
            .Append(type.BaseType)
            .SelectMany(RulesOfType);
        if (type.Methods.Count(method => method.IsStatic) > MaxStaticMethods)
        {
            rules = rules.Append(Rule.TooManyStaticMethods);
        }

        return rules.Select(rule => new Breach(rule, type.FullName)).Concat(type.Methods.SelectMany(
            method => RulesOfMethod(method).Select(rule => new Breach(rule, $"{type.FullName}.{method.Name}"))));
    }

    private static IEnumerable<Rule> RulesOfMethod(MethodDefinition method)
    {
        IEnumerable<Rule> rules = TypesIn(method).SelectMany(RulesOfType);
        if (!method.HasBody)
        {
            return rules;
        }

        if (method is { IsConstructor: true, IsStatic: true } && ReadsOtherStatics(method, method.DeclaringType, []))
        {
            rules = rules.Append(Rule.StaticOrder);
        }

        return rules
            .Concat(method.Body.Variables.SelectMany(variable => RulesOfType(variable.VariableType)))
            .Concat(method.Body.Instructions.SelectMany(step => TypesIn(step.Operand)).SelectMany(RulesOfType))
            .Concat(method.Body.Instructions.Select(RuleOfInstruction).OfType<Rule>());
    }

    private static IEnumerable<TypeReference> TypesIn(object? operand) => operand switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        GenericInstanceMethod method => TypesIn(method.ElementMethod),
        MethodReference method =>
        [
            method.DeclaringType, method.ReturnType, .. method.GenericParameters,
            .. method.Parameters.Select(parameter => parameter.ParameterType),
        ],
        _ => [],
    };

    private static IEnumerable<Rule> RulesOfType(TypeReference? type) => type switch
    {
        GenericParameter or GenericInstanceType => [Rule.Generics],
        PointerType or FunctionPointerType => [Rule.UnsafeMemory],
        ArrayType { IsVector: false } => [Rule.RectangularArray],
        TypeSpecification wrapper => RulesOfType(wrapper.ElementType),
        { FullName: "System.Single" or "System.Double" } => [Rule.FloatingPoint],
        { FullName: "System.UInt32" or "System.UInt64" } => [Rule.Signedness],
        _ => [],
    };

    private static Rule? RuleOfInstruction(Instruction step) => step.OpCode.Code switch
    {
        Code.Ldc_R4 or Code.Ldc_R8 or Code.Conv_R4 or Code.Conv_R8 or Code.Conv_R_Un => Rule.FloatingPoint,
        Code.Localloc or Code.Calli => Rule.UnsafeMemory,
        Code.Div_Un or Code.Rem_Un or Code.Shr_Un or Code.Conv_U4 => Rule.Signedness,
        Code.Conv_U8 when !LosesItsTag(step.Next) => Rule.Signedness,
        Code.Div or Code.Rem when IsMinusOne(step.Previous) => Rule.DivisionByMinusOne,
        Code.Box or Code.Constrained when ((TypeReference)step.Operand).Resolve() is { IsEnum: true } =>
            Rule.EnumAsText,
        Code.Switch when ((Instruction[])step.Operand).Length > MaxCases => Rule.TooManyCases,
        _ when step.OpCode.Name.Contains(".ovf", StringComparison.Ordinal) => Rule.Checked,
        _ => null,
    };

    // The compiler widens bytes, and constants from 2^31 to 2^32, as unsigned. The interpreter tags a result like its
    // left operand and a variable like its declaration, so the tag is harmless on the right, compared or stored.
    private static bool LosesItsTag(Instruction consumer) =>
        consumer.OpCode.Code is Code.Add or Code.Sub or Code.Mul or Code.And or Code.Or or Code.Xor or Code.Div
            or Code.Rem or Code.Ceq or Code.Clt or Code.Cgt or (>= Code.Beq_S and <= Code.Blt_S)
            or (>= Code.Beq and <= Code.Blt) or Code.Stfld or Code.Stsfld or (>= Code.Stloc_0 and <= Code.Stloc_3)
            or Code.Stloc_S;

    private static bool IsMinusOne(Instruction step) =>
        (step.OpCode.Code == Code.Conv_I8 ? step.Previous : step).OpCode.Code == Code.Ldc_I4_M1;

    // Static constructors run in metadata order rather than on first use, so the other class's may not have run.
    private static bool ReadsOtherStatics(
        MethodDefinition method, TypeDefinition owner, HashSet<MethodDefinition> seen) =>
        method.HasBody && seen.Add(method) && method.Body.Instructions.Any(step => step.Operand switch
        {
            FieldDefinition { IsStatic: true } field => field.DeclaringType != owner
                && field.DeclaringType.Methods.Any(other => other is { IsConstructor: true, IsStatic: true }),
            MethodDefinition called => ReadsOtherStatics(called, owner, seen),
            _ => false,
        });
}
