using System.IO.Ports;

namespace EdgeSpindle.Device;

/// <summary>The serial ports of this computer, and the usual reasons why one does not open.</summary>
public static class SerialPorts
{
    internal const int Busy = 16;
    private const int PermissionDenied = 13;

    /// <summary>Their names, with COM9 before COM10. Nothing is opened.</summary>
    public static IReadOnlyList<string> List() =>
        [.. SerialPort.GetPortNames().Distinct().OrderBy(name => name.Length)
            .ThenBy(name => name, StringComparer.Ordinal)];

    /// <summary>
    /// The name that the system knows a port by: ttyUSB0 gives /dev/ttyUSB0, and \\.\com12 gives COM12.
    /// </summary>
    /// <exception cref="IOException">There is no such port.</exception>
    public static string Resolve(string name) => Resolve(name, OperatingSystem.IsWindows(), File.Exists, List);

    internal static string Resolve(
        string name, bool isWindows, Func<string, bool> exists, Func<IReadOnlyList<string>> list)
    {
        string? found = isWindows
            ? list().FirstOrDefault(port => port.Equals(name.TrimStart('\\', '.'), StringComparison.OrdinalIgnoreCase))
            : new[] { name, $"/dev/{name}" }.FirstOrDefault(exists);
        return found ?? throw new IOException($"There is no port '{name}'. " + (list() is { Count: > 0 } ports
            ? $"Give --port one of these: {string.Join(", ", ports)}."
            : "This computer shows no serial port: plug the board in, or try 'edgespindle device simulate'."));
    }

    /// <summary>Words for a failure to open a port that exists.</summary>
    internal static string Explain(string name, Exception failure) => (failure.InnerException ?? failure).HResult switch
    {
        PermissionDenied =>
            $"You may not open {name}. Join its group ('sudo usermod -aG dialout $USER'), then log in again.",
        int code when code == Busy || (OperatingSystem.IsWindows() && failure is UnauthorizedAccessException) =>
            $"{name} is in use by another program. Close that program, which may be another edgespindle.",
        _ => $"{name} is not a serial port, or its device is gone. 'edgespindle device list' shows the ports.",
    };
}
