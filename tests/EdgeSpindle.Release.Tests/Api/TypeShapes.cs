using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace EdgeSpindle.Release.Tests.Api;

/// <summary>
/// What the API analyzer does not see of a public type: its kind, what it converts to, whether it can be derived from,
/// and the members that its users must implement or set.
/// </summary>
internal static class TypeShapes
{
    private const BindingFlags Members = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;

    public static readonly string[] Libraries =
    [
        .. new[] { "Core", "Firmware", "Boards.Adapters", "Recordings", "Analysis", "Device" }
            .Select(name => $"EdgeSpindle.{name}"),
    ];

    /// <summary>Of the packed libraries in a build's folder, as <see cref="Promises"/> reads them.</summary>
    public static IEnumerable<string> Of(string folder)
    {
        var build = new Build(folder);
        return Libraries.SelectMany(name => build.LoadFromAssemblyName(new AssemblyName(name)).ExportedTypes)
            .SelectMany(type => Facts(type).Select(fact => $"{type}: {fact}")).Distinct().Order(StringComparer.Ordinal);
    }

    private static IEnumerable<string> Facts(Type type)
    {
        if (type.IsEnum)
        {
            return [$"is an enum of {type.GetEnumUnderlyingType()}"];
        }

        bool isOpen = type.IsInterface || (!type.IsSealed
            && type.GetConstructors(Members).Any(one => one.IsPublic || one.IsFamily || one.IsFamilyOrAssembly));
        Type[] implemented = type.IsInterface ? [type, .. type.GetInterfaces()] : [type];
        return
        [
            type.IsInterface ? "is an interface" : type.IsByRefLike ? "is a ref struct"
                : type.IsValueType ? "is a struct" : "is a class",
            .. isOpen && !type.IsInterface ? ["can be derived from"] : Array.Empty<string>(),
            .. Bases(type).Concat(type.GetInterfaces()).Where(one => one.IsVisible).Select(one => $"converts to {one}"),
            .. implemented.Where(_ => isOpen).SelectMany(one => one.GetMethods(Members | BindingFlags.Static))
                .Where(method => method.IsAbstract).Select(method => $"demands {method}"),
            .. type.GetMembers(Members)
                .Where(member => member is not Type && member.IsDefined(typeof(RequiredMemberAttribute)))
                .Select(member => $"demands a value for {member.Name}"),
        ];
    }

    private static IEnumerable<Type> Bases(Type type) =>
        type.BaseType is { } parent && parent != typeof(object) && parent != typeof(ValueType)
            ? Bases(parent).Prepend(parent)
            : [];

    private sealed class Build(string folder) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName) =>
            Path.Combine(folder, $"{assemblyName.Name}.dll") is var path && File.Exists(path)
                ? LoadFromAssemblyPath(path)
                : null;
    }
}
