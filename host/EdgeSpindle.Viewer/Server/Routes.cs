using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using EdgeSpindle.Analysis.Waves;
using EdgeSpindle.Learning.Models;
using EdgeSpindle.Reports.Page;
using EdgeSpindle.Reports.Trends;
using EdgeSpindle.Viewer.Live;
using EdgeSpindle.Viewer.Review;
using static EdgeSpindle.Viewer.Server.PageJson;

namespace EdgeSpindle.Viewer.Server;

/// <summary>All that the page can ask for. No part of a request ever becomes the path of a file.</summary>
internal sealed class Routes(NightLibrary nights, PersonalModels models, LiveBoard? live)
{
    private LiveBoard Board => live ?? throw new InvalidDataException("There is no board. Start the page with --port.");

    public Reply Answer(Request request) => (request.Method, request.Path) switch
    {
        ("GET", "api/home") => Reply.Json(Shape.Of(new
        {
            nights = nights.Places.Select(place => place.Name),
            board = live?.Name,
            isWatching = live?.IsWatching,
        })),
        ("GET", "api/nights") => Reply.Json(NightJson.List(nights)),
        ("GET", "trends.html") => Reply.Document(Encoding.UTF8.GetBytes(TrendsPage.Format(nights.Trends(out _)))),
        ("GET", "api/night") => With(request, night => Reply.Json(NightJson.Of(night))),
        ("GET", "api/eeg") => With(request, night => Eeg(night, request)),
        ("GET", "spectrogram.png") => With(request, night => new Reply("image/png", night.Spectrogram?.Png ?? [])),
        ("GET", "report.html") =>
            With(request, night => Reply.Document(night.Report(isCorrected: request.Query("corrected") != ""))),
        ("POST", "api/edit") => With(request, night => Edit(night, Body<Edit>(request))),
        ("POST", "api/report") => With(request, night => Reply.Json(night.WriteCorrected())),
        ("GET", "api/personal") => Reply.Json(models.Describe()),
        ("POST", "api/personal") => Reply.Json(models.Adapt(Body<ModelTask>(request))),
        ("POST", "api/flash") => Reply.Json(Board.Flash(models.Image(Body<ModelTask[]>(request)))),
        ("GET", "api/live") => Reply.Json(Board.Describe()),
        ("POST", "api/live/start") => Do(Board.Start),
        ("POST", "api/live/stop") => Do(Board.Stop),
        ("POST", "api/live/marker") => Do(() => Board.Mark(Body<string>(request))),
        ("GET", string name) => Asset(name == "" ? "index.html" : name),
        _ => Reply.Refusal(404, "There is no such page."),
    };

    private static Reply Asset(string name)
    {
        using Stream? own = typeof(Routes).Assembly.GetManifestResourceStream(name);
        string? text = own is not null ? new StreamReader(own).ReadToEnd()
            : name == "report.css" ? Html.Resource(name).ToString()
            : null;
        string type = Path.GetExtension(name) is ".js" ? "javascript" : Path.GetExtension(name).TrimStart('.');
        return text is null
            ? Reply.Refusal(404, "There is no such page.")
            : new Reply($"text/{type}; charset=utf-8", Encoding.UTF8.GetBytes(text));
    }

    /// <summary>The EEG and then its sigma band, as 32-bit floats.</summary>
    private static Reply Eeg(OpenNight night, Request request)
    {
        DisplayBands bands = night.Eeg(Whole("from"), Whole("seconds"));
        float[] both = [.. bands.Eeg, .. bands.Sigma];
        return new Reply("application/octet-stream", MemoryMarshal.AsBytes(both.AsSpan()).ToArray());

        int Whole(string name) => int.TryParse(request.Query(name), CultureInfo.InvariantCulture, out int number)
            ? number
            : throw new InvalidDataException($"'{name}' must be a whole number.");
    }

    private static Reply Edit(OpenNight night, Edit edit) =>
        Reply.Json(NightJson.Of(night.Editor.Apply(edit), night.Editor.CanUndo));

    private static T Body<T>(Request request)
    {
        try
        {
            return (T?)JsonSerializer.Deserialize(request.Body, Shape.Options.GetTypeInfo(typeof(T)))
                ?? throw new JsonException("It is null.");
        }
        catch (JsonException cause)
        {
            throw new InvalidDataException($"The request is not understood: {cause.Message}", cause);
        }
    }

    private Reply With(Request request, Func<OpenNight, Reply> answer) => nights.With(request.Query("night"), answer);

    private Reply Do(Action action)
    {
        action();
        return Reply.Json(Board.Describe());
    }
}
