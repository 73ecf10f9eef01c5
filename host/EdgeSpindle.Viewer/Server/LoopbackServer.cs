using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace EdgeSpindle.Viewer.Server;

/// <param name="Method">GET, POST and so on.</param>
/// <param name="Path">What follows the token.</param>
/// <param name="Query">A parameter by its name; empty if it is missing.</param>
/// <param name="Body">All of it.</param>
internal sealed record Request(string Method, string Path, Func<string, string> Query, byte[] Body);

/// <summary>
/// Kestrel on a free port of 127.0.0.1, for the one who has the address. The token is part of every path, since a
/// cookie would also go to the other ports.
/// </summary>
internal sealed class LoopbackServer : IDisposable
{
    private const int MostBodyBytes = 4096;

    private readonly string _root = $"/{RandomNumberGenerator.GetHexString(32, lowercase: true)}/";
    private readonly Func<Request, Reply> _answer;
    private readonly WebApplication _app;

    public LoopbackServer(Func<Request, Reply> answer)
    {
        _answer = answer;

        // The empty builder reads no settings, so nothing in the environment can add an address.
        WebApplicationBuilder builder =
            WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, 0);
            kestrel.Limits.MaxRequestBodySize = MostBodyBytes;
            kestrel.AddServerHeader = false;
        });
        builder.Services.AddSingleton<IHostLifetime>(new OwnersLifetime());
        _app = builder.Build();
        _app.Run(Serve);
        _app.Start();
        Address = _app.Urls.Single() + _root;
    }

    public string Address { get; }

    public void Dispose()
    {
        _app.StopAsync(TimeSpan.FromSeconds(2)).GetAwaiter().GetResult();
        ((IDisposable)_app).Dispose();
    }

    private async Task Serve(HttpContext context)
    {
        Reply reply = Refuse(context.Request, $"127.0.0.1:{context.Connection.LocalPort}") ?? await Answer(context);
        IHeaderDictionary headers = context.Response.Headers;
        context.Response.StatusCode = reply.Status;
        headers.ContentType = reply.ContentType;
        headers.ContentLength = reply.Body.Length;
        headers.ContentSecurityPolicy = $"{reply.Policy}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        await context.Response.Body.WriteAsync(reply.Body);
    }

    private async Task<Reply> Answer(HttpContext context)
    {
        HttpRequest request = context.Request;
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body);
        var asked = new Request(
            request.Method, request.Path.Value![_root.Length..], name => $"{request.Query[name]}", body.ToArray());

        // Training takes seconds, and must not hold up the threads that serve the live trace.
        return await Task.Factory.StartNew(
            () => _answer(asked), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private Reply? Refuse(HttpRequest request, string host)
    {
        byte[] path = Encoding.UTF8.GetBytes(request.Path.Value ?? "");
        bool hasToken = path.Length >= _root.Length
            && CryptographicOperations.FixedTimeEquals(path.AsSpan(0, _root.Length), Encoding.UTF8.GetBytes(_root));
        bool isOwnOrigin = request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{host}";
        return hasToken && isOwnOrigin && request.Host.Value == host
            ? null
            : Reply.Refusal(403, "Open the whole address that 'edgespindle view' printed.");
    }

    /// <summary>Leaves Ctrl-C to the command, which first has to finish a live night.</summary>
    private sealed class OwnersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
