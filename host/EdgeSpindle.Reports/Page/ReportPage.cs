using System.Security.Cryptography;
using System.Text;
using EdgeSpindle.Analysis;

namespace EdgeSpindle.Reports.Page;

/// <summary>report.html: one file that fetches nothing. Plain words come first, and detail further down.</summary>
internal static class ReportPage
{
    public static string Format(NightSummary summary, IEnumerable<Html> ofFindings)
    {
        Html script = Html.Resource("readout.js");
        string scriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script.ToString())));
        string basis = summary.Context.ScoringOnly ? "from a scoring" : $"with model {summary.Night.ModelId}";
        return Html.Of($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{scriptHash}'">
            <title>Sleep report: {summary.Night.Source}</title>
            <link rel="icon" href="data:,">
            <style>{Html.Resource("report.css")}</style>
            </head>
            <body>
            <main>
            {OverviewSection.Draw(summary)}
            {TimelineSection.Draw(summary)}
            {SleepSection.Draw(summary)}
            {SpindleSection.Draw(summary)}
            {SlowWaveSection.Draw(summary)}
            {ofFindings}
            {AgreementSection.Draw(summary)}
            {QualitySection.Draw(summary)}
            </main>
            <footer>Made by EdgeSpindle {basis}. A research tool, not a medical device: it
            estimates sleep from one EEG channel and cannot diagnose or rule out anything. The numbers are in the CSV
            files and summary.json beside this page.</footer>
            <script>{script}</script>
            </body>
            </html>

            """).ToString();
    }
}
