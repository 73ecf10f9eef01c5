using Microsoft.Playwright;

namespace EdgeSpindle.Reports.Tests;

/// <summary>One Chromium for a class of tests, started when the first of them asks for a page.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright? _playwright;
    private IBrowser? _chromium;

    /// <summary>
    /// Opens a file offline, or an address. Script errors, policy violations and requests elsewhere go to the list.
    /// </summary>
    public async Task<IPage> Open(string path, int width, List<string> troubles)
    {
        _playwright ??= await Playwright.CreateAsync();
        _chromium ??= await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Prerequisites.Chromium,
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
        });
        var address = new Uri(path);
        IPage page = await _chromium.NewPageAsync(
            new() { Offline = address.IsFile, ViewportSize = new() { Width = width, Height = 900 } });
        page.SetDefaultTimeout(120_000);
        page.PageError += (_, error) => troubles.Add(error);
        page.Console += (_, message) => troubles.Add(message.Text);
        page.Request += (_, request) => troubles.AddRange(
            request.IsNavigationRequest || (!address.IsFile && address.IsBaseOf(new Uri(request.Url)))
                ? []
                : [request.Url]);
        await page.GotoAsync(address.AbsoluteUri);
        return page;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (_chromium?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }
}
