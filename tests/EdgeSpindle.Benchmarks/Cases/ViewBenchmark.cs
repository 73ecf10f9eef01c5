using System.Diagnostics;
using Microsoft.Playwright;

namespace EdgeSpindle.Benchmarks.Cases;

internal sealed class ViewBenchmark : IBenchmark
{
    // From the key to the frame after the one in which the new page was drawn.
    private const string Paging = """
        async () => {
          const trace = document.getElementById("trace"), times = [];
          for (let page = 0; page < 300; page++) {
            const start = performance.now(), next = `${Number(trace.dataset.fromS) + 30}`;
            trace.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
            do {
              await new Promise(requestAnimationFrame);
            } while (trace.dataset.fromS !== next);
            await new Promise(requestAnimationFrame);
            times.push(performance.now() - start);
          }
          return times.sort((one, other) => one - other);
        }
        """;

    public string Name => "view";

    public string Description => "Opening 8 and 48 synthetic hours, and turning 300 pages of them in Chromium";

    public void Run(Bench bench) => RunAsync(bench).GetAwaiter().GetResult();

    private static async Task RunAsync(Bench bench)
    {
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser chromium = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Prerequisites.Chromium,
            Args = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"],
        });
        foreach (int hours in (int[])[8, 48])
        {
            string night = bench.Night(hours);
            var clock = Stopwatch.StartNew();
            using ChildProcess tool = bench.StartTool("view", night, "--no-open");
            string address = await tool.FirstLine;
            Bench.Print($"view, {hours} h: until the address is printed", $"{clock.Elapsed.TotalSeconds:0.0} s");

            IPage page = await chromium.NewPageAsync();
            await page.GotoAsync($"{address}#review/{Path.GetFileName(night)}/{60 * hours}");
            await page.Locator("#trace[data-from-s]").WaitForAsync();
            double[] ms = await page.EvaluateAsync<double[]>(Paging);
            using var process = Process.GetProcessById(tool.Id);
            Bench.Print(
                "  a page: median, 95 %, slowest; peak memory",
                $"{ms[150]:0} ms, {ms[285]:0} ms, {ms[^1]:0} ms; {process.PeakWorkingSet64 / 1e6:0} MB");
            await page.CloseAsync();
        }
    }
}
