using System.Text;

namespace EdgeSpindle.Viewer.Server;

/// <summary>What a request is answered with.</summary>
internal sealed record Reply(string ContentType, byte[] Body, int Status = 200)
{
    /// <summary>What the browser may run and load for it.</summary>
    public string Policy { get; init; } =
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data:";

    public static Reply Json(object? value) =>
        new("application/json", Encoding.UTF8.GetBytes(PageJson.Shape.Value(value)?.ToJsonString() ?? "null"));

    public static Reply Refusal(int status, string message) =>
        new("text/plain; charset=utf-8", Encoding.UTF8.GetBytes(message), status);

    /// <summary>A self-contained page. It may be anyone's file, so it gets an origin of its own.</summary>
    public static Reply Document(byte[] html) => new("text/html; charset=utf-8", html)
    {
        Policy = "sandbox allow-scripts; default-src 'none'; img-src data:; style-src 'unsafe-inline'; "
            + "script-src 'unsafe-inline'",
    };
}
