using System.Security.Cryptography;
using System.Text.Json;
using EdgeSpindle.Learning.Models;

namespace EdgeSpindle.Methods;

/// <summary>A host method's model, in the envelope that all trained models share.</summary>
public static class MethodFile
{
    public static void Save(IMethodModel model, string path) => ModelFile.Save(model.Method.Name, model.ToJson(), path);

    /// <summary>Null if the file is anything but a host method's model. A damaged one is an error.</summary>
    public static IMethodModel? TryLoad(string? path) =>
        MethodOf(path) is { } method ? ModelFile.Load(path!, method.Read) : null;

    /// <summary>Says why, if the file is a model that no device can run.</summary>
    public static void RefuseHostOnly(string? path)
    {
        if (MethodOf(path) is { } method)
        {
            throw new InvalidDataException(
                $"{path} cannot go on a device: its method is {method.Name}, and {method.HostOnlyReason}. "
                + $"Use it with 'analyze --model', or train with --method {TrainedModel.DeviceMethod}.");
        }
    }

    /// <summary>Eight hexadecimal digits that follow from the parameters, however the file is laid out.</summary>
    internal static string IdOf(IMethodModel model) => IdOf(model.Method.Name, model.ToJson());

    internal static string IdOf(string method, JsonElement model) => Convert.ToHexStringLower(
        SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(new(method, model), MethodJson.Default.Identity)), 0, 4);

    private static IMethod? MethodOf(string? path) => MethodCatalog.Find(ModelFile.MethodOf(path));

    internal sealed record Identity(string Name, JsonElement Model);
}
