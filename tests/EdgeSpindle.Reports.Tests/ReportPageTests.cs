using EdgeSpindle.Analysis;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;
using Microsoft.Playwright;

namespace EdgeSpindle.Reports.Tests;

public sealed class ReportPageTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    // Text that sticks out of the window, and neighbouring labels of an axis that touch.
    private const string LayoutFaults = """
        () => {
          const box = element => element.getBoundingClientRect();
          const labels = [...document.querySelectorAll("svg text")].filter(text => box(text).width > 0);
          const touch = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom - 3 && b.top < a.bottom - 3;
          return [
            ...[...labels, ...document.querySelectorAll("h1, p, td, b")]
              .filter(element => box(element).left < 0 || box(element).right > innerWidth),
            ...labels.filter((label, i) => i > 0 && touch(box(label), box(labels[i - 1]))),
          ].map(element => element.textContent);
        }
        """;

    private readonly TempFolder _folder = new();
    private readonly List<string> _troubles = [];

    public void Dispose() => _folder.Dispose();

    [FactWith(Needs.Chromium)]
    public async Task A_scored_night_shows_every_section_offline_with_the_figures_of_the_summary()
    {
        var synthetic = new SyntheticNight(TimeSpan.FromMinutes(70));
        EegSignal signal = synthetic.Save(_folder["synthetic.bdf"]);

        (IPage page, NightSummary summary) = await Open(
            RecordingAnalyzer.Analyze(signal, ShippedModels.Model),
            new NightContext { Signal = signal, ExpertStages = synthetic.Stages });

        Assert.Equal(["timeline", "sleep", "spindles", "slow-waves", "agreement", "quality"], await Sections(page));
        Assert.Contains($"{summary.Spindles.Count} sleep spindles", await page.InnerTextAsync(".lead"));
        Assert.Contains($"kappa is {summary.Agreement!.Kappa:0.00}", await page.InnerTextAsync("#agreement"));
        Assert.Equal(140, (await page.Locator(".same, .other").AllInnerTextsAsync()).Sum(int.Parse));
        Assert.Equal(6, await page.Locator(".line.eeg").CountAsync());
        Assert.Equal(140, await page.EvaluateAsync<int>("""
            async () => {
              const picture = new Image();
              picture.src = document.querySelector("image").getAttribute("href");
              await picture.decode();
              return picture.naturalWidth;
            }
            """));
    }

    [FactWith(Needs.Chromium)]
    public async Task A_log_without_signal_is_told_in_plain_words_and_the_pointer_reads_its_stages()
    {
        NightResult night = Nights.Of($"WWWW{new string('2', 56)}WW{new string('3', 58)}", 400, 500) with
        {
            StartTime = new DateTime(2026, 3, 1, 23, 30, 0),
            Gaps = [new Gap(600, 612)],
        };
        (IPage page, _) = await Open(night);

        ILocator hypnogram = page.Locator("#lanes .stages > svg").First;
        float width = await hypnogram.EvaluateAsync<float>("svg => svg.getBoundingClientRect().width");
        await hypnogram.HoverAsync(new() { Position = new() { X = width * 90.5f / 120, Y = 20 } });

        Assert.Equal("00:15:00 · Deep sleep (N3), 80 % sure", await page.InnerTextAsync("output"));
        Assert.Equal("About 57 min of sleep", await Text(page, "h1"));
        Assert.Contains("asleep after 2 min and then woke once, for 60 s", await Text(page, ".lead"));
        Assert.Contains("12 s at 23:40:00", await Text(page, "#quality"));
        Assert.Equal(["timeline", "sleep", "spindles", "quality"], await Sections(page));
    }

    [TheoryWith(Needs.Chromium)]
    [InlineData("", 1, false, "Sleep could not be scored")]
    [InlineData("W122", 1, false, "Too short to say much about sleep")]
    [InlineData("W", 40, false, "No sleep was found")]
    [InlineData("?", 40, false, "Sleep could not be scored")]
    [InlineData("W1223R", 160, true, "About 6 h 40 min of sleep")]
    [InlineData("W1223R", 1600, false, "About 66 h 40 min of sleep")]
    public async Task Odd_nights_get_a_fitting_headline(string stages, int times, bool stagesOnly, string headline)
    {
        NightResult night = Nights.Of(
            string.Concat(Enumerable.Repeat(stages, times)),
            Enumerable.Range(0, stagesOnly ? 0 : stages.Length * times / 2).Select(n => 60.0 * n));

        (IPage page, _) = await Open(
            night with { StartTime = stagesOnly ? null : new DateTime(2026, 3, 1, 22, 47, 0) },
            new NightContext { StagesOnly = stagesOnly });

        Assert.Equal(headline, await Text(page, "h1"));
        Assert.InRange(new FileInfo(_folder["report.html"]).Length, 0, 1_000_000);
    }

    [FactWith(Needs.Chromium)]
    public async Task Names_from_a_file_stay_text()
    {
        const string Label = "<i id=x>EEG";
        string name = $"</title><script>console.log(1)</script>\"'&amp;{{0}}{new string('w', 90)}.edf";
        EegSignal signal =
            Signals.Save(_folder["eeg.bdf"], new SyntheticNight(TimeSpan.FromMinutes(2)).Samples(), Label);

        (IPage page, _) = await Open(
            Nights.Of("W122") with { Source = name }, new NightContext { Signal = signal, Warnings = [name] });

        Assert.Equal($"Sleep report: {name}", await page.TitleAsync());
        Assert.Equal([name, Label], await page.Locator("bdi").AllInnerTextsAsync());
        Assert.Contains(name, await page.InnerTextAsync(".cautions"));
        Assert.Equal(1, await page.Locator("script, #x").CountAsync());
    }

    private static async Task<string> Text(IPage page, string selector) =>
        (await page.InnerTextAsync(selector)).Replace('\u00a0', ' ');

    private static Task<string[]> Sections(IPage page) =>
        page.EvaluateAsync<string[]>("[...document.querySelectorAll('section')].map(section => section.id)");

    /// <summary>Opens a report, and checks what must hold for every page, on a phone and on a desktop.</summary>
    private async Task<(IPage, NightSummary)> Open(NightResult night, NightContext? options = null)
    {
        NightSummary summary = Results.Write(_folder.Root, night, options);
        IPage page = await browser.Open(_folder["report.html"], width: 360, _troubles);
        Assert.Empty(await page.EvaluateAsync<string[]>(LayoutFaults));
        await page.SetViewportSizeAsync(1280, 900);
        Assert.Empty(await page.EvaluateAsync<string[]>(LayoutFaults));
        Assert.DoesNotMatch("NaN|Infinity|System\\.", await page.InnerTextAsync("body"));
        Assert.Empty(_troubles);
        return (page, summary);
    }
}
