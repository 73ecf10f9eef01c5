using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace EdgeSpindle.Reports.Files;

/// <summary>
/// JSON from anonymous objects in a program that is compiled ahead of time, where the serializer knows only the types
/// that it was given. Each anonymous object goes through <see cref="Of"/>, which makes the compiler keep its members.
/// </summary>
/// <param name="options">Names the members and enums, and resolves every other type that a member may have.</param>
public sealed class JsonShape(JsonSerializerOptions options)
{
    public JsonSerializerOptions Options => options;

    public JsonObject Of<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)] T>(T members) =>
        new(typeof(T).GetProperties().Select(one => KeyValuePair.Create(Name(one.Name), Value(one.GetValue(members)))));

    public JsonNode? Value(object? value) => value switch
    {
        null => null,
        JsonNode node => node,
        string text => text,
        Enum choice => string.Join(", ", choice.ToString().Split(", ").Select(Name)),
        IDictionary map => new JsonObject(map.Keys.Cast<object>().Select(
            key => KeyValuePair.Create(FormattableString.Invariant($"{key}"), Value(map[key])))),
        IEnumerable items and not float[] => new JsonArray([.. items.Cast<object?>().Select(Value)]),
        _ => JsonSerializer.SerializeToNode(value, options.GetTypeInfo(value.GetType())),
    };

    private string Name(string name) => options.PropertyNamingPolicy?.ConvertName(name) ?? name;
}
