using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EdgeSpindle.Learning;
using EdgeSpindle.Recordings;
using EdgeSpindle.Reports.Files;
using EdgeSpindle.Reports.Tests;
using Microsoft.Playwright;

namespace EdgeSpindle.Cli.Tests;

/// <summary>The page in Chromium, served by the tool. The corrections are made up by the test.</summary>
public sealed class ViewPageTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Name = "<img src=x> & #1.txt";
    private readonly TempFolder _folder = new();
    private readonly List<string> _troubles = [];

    private string Corrections => _folder["<img src=x> & #1.corrections.csv"];

    public void Dispose() => _folder.Dispose();

    [FactWith(Needs.Data | Needs.Chromium | Needs.Linux)]
    public async Task A_real_recording_is_corrected_learned_from_flashed_and_watched_live()
    {
        File.Copy(Repository.Data("dreams/excerpt6.txt"), _folder[Name]);
        using var device = new SimulatedDevice(_folder["port"], "--play", _folder[Name], "--rate", "200");
        string[] view = ["view", _folder[Name], "--rate", "200", "--port", device.Port, "--no-open"];
        using (ChildProcess killed = Tool.Start(view))
        {
            await Correct(await browser.Open(await killed.FirstLine, 1200, _troubles));
        }

        using ChildProcess tool = Tool.Start(view);
        IPage page = await browser.Open(await tool.FirstLine, 380, _troubles);
        await Shows(page, "#progress", "staged 3 of 60 epochs, and reviewed the spindles of 60");
        await AssertFitsAPhone(page);
        await Rebuild(page);
        string model = await PersonalizeAndFlash(page);
        await Watch(page, model);

        Assert.Empty(_troubles);
        Assert.Equal(0, SimulatedDevice.Signal(tool, "TERM").ExitCode);
        Assert.Equal(File.ReadAllBytes(Repository.Data("dreams/excerpt6.txt")), File.ReadAllBytes(_folder[Name]));
    }

    private static async Task Press(IPage page, params IEnumerable<string> keys)
    {
        foreach (string key in keys)
        {
            await page.Keyboard.PressAsync(key);
        }

        await page.WaitForFunctionAsync("() => document.getElementById('saved').textContent != 'Saving…'");
    }

    private static Task Shows(IPage page, string selector, string pattern) =>
        page.Locator(selector, new() { HasTextRegex = new Regex(pattern) }).WaitForAsync();

    private static async Task AssertFitsAPhone(IPage page) =>
        Assert.Equal(380, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

    private static async Task Drag(IPage page, double fromS, double toS)
    {
        LocatorBoundingBoxResult box = (await page.Locator("#trace").BoundingBoxAsync())!;
        float X(double timeS) => box.X + 44 + (float)(timeS / 30 * (box.Width - 44));
        await page.Mouse.MoveAsync(X(fromS), box.Y + 100);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(X(toS), box.Y + 100);
        await page.Mouse.UpAsync();
        await Press(page);
    }

    private ScoredEvent[] Saved(string label) => [.. Scoring.Read(Corrections).Events.Where(e => e.Label == label)];

    private async Task Correct(IPage page)
    {
        await page.Locator("#trace[data-from-s='0']").WaitForAsync();
        Assert.Equal(Name, await page.TextContentAsync("#night-name"));
        Assert.Equal(0, await page.Locator("img").CountAsync());

        await Press(page, "ArrowRight", "l", "w", "1", "r", "3", "z");
        Assert.Equal("? W N1 REM", string.Join(' ', Scoring.Read(Corrections).Stages.Select(stage => stage.Name())));
        Assert.Equal(30, Assert.Single(Saved("Lights off")).StartSeconds);

        // In epoch 0 the detector finds spindles only after 14 s.
        await Press(page, Enumerable.Repeat("ArrowLeft", 5));
        await Drag(page, 10, 11);
        await Drag(page, 11, 12);
        await Press(page, "u");
        ScoredEvent drawn = Assert.Single(Saved("spindle"), mark => mark.StartSeconds < 14);
        Assert.Equal(9.9, drawn.StartSeconds, 0.04);
        Assert.Equal(12, drawn.EndSeconds, 0.04);
        await Press(page, "Delete", "Shift+ArrowRight", "b");
        Assert.All(Saved("spindle"), mark => Assert.InRange(mark.StartSeconds, 14, 30));
        Assert.Equal(new ScoredEvent(0.5, 3.5, "BAD_signal"), Assert.Single(Saved("BAD_signal")));

        // A stage is not taken for an epoch of which only a part has been on the screen.
        await Press(page, ["+", .. Enumerable.Repeat("ArrowRight", 21), "2"]);
        await Shows(page, "#error", "not seen all of epoch 7");
        Assert.Equal(4, Scoring.Read(Corrections).Stages.Count);

        await Press(page, "s");
        await Shows(page, "#selection", @"Spindle of .* 1\d\.\d Hz");
        string epoch = await page.InputValueAsync("#epoch");
        await page.WaitForURLAsync(new Regex($"/{epoch}$"));
        await page.ReloadAsync();
        int fromS = 30 * int.Parse(epoch, CultureInfo.InvariantCulture);
        await page.Locator($"#trace[data-from-s='{fromS}']").WaitForAsync();
        await Press(page, [.. Enumerable.Repeat("ArrowLeft", fromS / 30), .. Enumerable.Repeat("v", 60)]);
        await page.CloseAsync();
    }

    private async Task Rebuild(IPage page)
    {
        await page.ClickAsync("#rebuild");
        IPage report = await page.RunAndWaitForPopupAsync(() => page.ClickAsync("#corrected"));
        await Shows(report, "#overview .cautions", "Corrected: 3 of 60 epochs");
        await report.CloseAsync();

        string folder = _folder["<img src=x> & #1.corrected"];
        Assert.Equal(
            ["W", "N1", "REM"],
            DelimitedTable.Read(Path.Combine(folder, "hypnogram.csv")).Rows.Take(1..4).Select(row => row["stage"]));
        JsonNode summary = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))!;
        Assert.Equal(29.5, (double)summary["sleep"]!["TIB_min"]!);
    }

    /// <summary>The marks are the shipped model's own, so no other model can be better.</summary>
    private async Task<string> PersonalizeAndFlash(IPage page)
    {
        await page.ClickAsync("nav >> text=Personalise");
        await page.ClickAsync("#task-spindles button");
        await Shows(page, "#task-spindles .advice", @"F1 went from 1\.00 to .* no better\. Keep the model you have");
        await Shows(page, "#flash-plan", "the shipped model for spindles");
        await page.CheckAsync("#task-spindles input");
        await page.ClickAsync("#flash");

        string model = $"{ModelResolver.Load(_folder["personal-spindles.json"]).Checksum:x8}";
        await Shows(page, "#flashed", $"verified and uses model {model}, \\d+ bytes\\.");
        await AssertFitsAPhone(page);
        return model;
    }

    private async Task Watch(IPage page, string model)
    {
        await page.ClickAsync("nav >> text=Live");
        await page.ClickAsync("text=Start watching");
        await Shows(page, "#electrodes", "Channel 1: on");
        await Shows(page, "#live-facts", model);
        await page.FillAsync("#marker-text", "<b>awake");
        await page.ClickAsync("#marker");
        await Shows(page, "#markers", "1 marker set");
        await AssertFitsAPhone(page);
        string address = page.Url;
        await page.CloseAsync();

        page = await browser.Open(address, 1200, _troubles);
        await Shows(page, "#live-title", "Watching, 00:0.:(0[2-9]|[1-5].)");
        page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await page.ClickAsync("text=Stop watching");
        await page.ClickAsync("#live-review");
        await page.Locator("#trace[data-from-s='0']").WaitForAsync();
        await Shows(page, "#night-facts", model);
        await page.CloseAsync();

        string night = Assert.Single(Directory.GetDirectories(_folder.Root, "live-*"));
        Assert.InRange(EegSignal.Open(Path.Combine(night, "raw.bdf")).DurationSeconds, 2, 600);
        Assert.Equal("<b>awake", Assert.Single(SavedResults.ReadPins(night)).Text);
    }
}
