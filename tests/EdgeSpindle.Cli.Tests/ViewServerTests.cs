using System.Net;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using EdgeSpindle.Analysis;
using EdgeSpindle.Core;
using EdgeSpindle.Device;
using EdgeSpindle.Methods;
using EdgeSpindle.Recordings;
using EdgeSpindle.Recordings.Synthetic;
using EdgeSpindle.Viewer;
using EdgeSpindle.Viewer.Live;
using EdgeSpindle.Viewer.Review;

namespace EdgeSpindle.Cli.Tests;

/// <summary>The viewer on loopback, over a folder with the results of a synthetic night.</summary>
public sealed class ViewServerTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<IDisposable> _running = [];
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private string _address = "";

    public ViewServerTests()
    {
        Directory.CreateDirectory(_folder["nights/a"]);
        new SyntheticNight(TimeSpan.FromMinutes(3)).Save(Raw);
    }

    private string Raw => _folder["nights/a/raw.bdf"];

    public void Dispose()
    {
        _client.Dispose();
        _running.ForEach(part => part.Dispose());
        _folder.Dispose();
    }

    [Fact]
    public async Task Only_the_printed_address_is_answered()
    {
        Serve();
        var own = new Uri(_address);
        string root = own.GetLeftPart(UriPartial.Authority);

        Assert.Equal("127.0.0.1", own.Host);
        Assert.Equal(HttpStatusCode.OK, await Status(_address, "Origin", root));
        Assert.Equal(HttpStatusCode.Forbidden, await Status($"{root}/"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status($"{root}/{new string('0', 32)}/api/home"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(_address, "Host", $"localhost:{own.Port}"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(_address, "Origin", "http://127.0.0.1:1"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(_address, "Origin", "null"));
    }

    [FactWith(Needs.Linux)]
    public async Task Nothing_outside_the_folder_is_served()
    {
        Analyze(new NightTimes(), _folder["outside"]);
        Directory.CreateSymbolicLink(_folder["nights/link"], _folder["outside"]);
        Serve();
        File.CreateSymbolicLink(_folder["nights/a/report.html"], _folder["outside/summary.json"]);

        Assert.Equal("""["a"]""", (await Get("api/home"))["nights"]!.ToJsonString());
        Assert.Equal(HttpStatusCode.BadRequest, await Status($"{_address}api/night?night=../outside"));
        Assert.Equal(HttpStatusCode.BadRequest, await Status($"{_address}report.html?night=a"));
        Assert.Equal(HttpStatusCode.NotFound, await Status($"{_address}..%2Foutside%2Fsummary.json"));
    }

    [Fact]
    public async Task A_page_holds_the_microvolts_of_its_own_seconds_and_nothing_past_the_end()
    {
        using (var writer = new BdfWriter(Raw, [new BdfChannel("EEG")], start: null))
        {
            for (int i = 0; i < 180 * 250; i++)
            {
                writer.Write([Codes.FromMicrovolts(2000 + Wave(i))]);
            }
        }

        Serve();
        byte[] bytes = await _client.GetByteArrayAsync($"{_address}api/eeg?night=a&from=160&seconds=30");

        float[] eeg = MemoryMarshal.Cast<byte, float>(bytes)[..7500].ToArray();
        Assert.InRange(eeg[..4000].Select((shown, i) => Math.Abs(shown - Wave((160 * 250) + i))).Max(), 0, 0.5);
        Assert.Equal(5000, Array.FindIndex(eeg, float.IsNaN));

        static double Wave(int sample) => sample / 500.0 * double.SinPi(2 * 7.3 * sample / 250);
    }

    [Fact]
    public async Task Results_of_a_cut_are_not_laid_over_the_whole_recording()
    {
        Serve(new NightTimes(From: RecordingTime.TryParse("60")));

        JsonNode night = await Get("api/night?night=a");

        Assert.Equal(6, night["epochs"]!.AsArray().Count);
        Assert.Contains("run over it anew", $"{night["warnings"]}");
    }

    [Fact]
    public async Task A_bad_edit_is_refused_and_one_made_elsewhere_is_neither_lost_nor_undone()
    {
        Serve();
        string file = _folder["nights/a/raw.corrections.csv"];
        string tables = File.ReadAllText(_folder["nights/a/hypnogram.csv"]);
        Assert.Contains("n2", await Edit("""{"kind": "stage", "epoch": 1, "stage": "n2"}"""));
        Assert.Contains("60", await Edit("""{"kind": "lightsOff", "timeS": 60}"""));
        string saved = File.ReadAllText(file);

        Assert.Contains("no whole epoch", await Edit("""{"kind": "stage", "epoch": 6, "stage": "n2"}"""));
        Assert.Contains("not understood", await Edit("""{"kind": "stage", "epoch": 1, "stage": 9}"""));
        Assert.Contains("not understood", await Edit("{"));
        Assert.Contains("lasts from", await Edit("""{"kind": "spindle", "add": {"startS": 9, "endS": 8}}"""));
        Assert.Contains("lasts from", await Edit("""{"kind": "bad", "add": {"startS": "NaN", "endS": 8}}"""));
        Assert.Contains("outside", await Edit("""{"kind": "bad", "add": {"startS": 170, "endS": 190}}"""));
        Assert.Contains("go off before", await Edit("""{"kind": "lightsOn", "timeS": 30}"""));
        Assert.Equal(saved, File.ReadAllText(file));

        File.AppendAllText(file, "90,30,Sleep stage R\n");
        Assert.Contains("nothing to undo", await Edit("""{"kind": "undo"}"""));
        await Edit("""{"kind": "stage", "epoch": 0, "stage": "wake"}""");
        Assert.Equal("W N2 ? REM", string.Join(' ', Scoring.Read(file).Stages.Select(stage => stage.Name())));
        Assert.Equal(tables, File.ReadAllText(_folder["nights/a/hypnogram.csv"]));
    }

    [Fact]
    public async Task Stimuli_and_shams_are_shown_with_their_night()
    {
        Serve();
        _folder.Write("nights/a/stimuli.csv", "time_s,trigger,condition\n61.5,spindle,stim\n90.25,spindle,sham\n");

        Assert.Equal(
            """[{"timeS":61.5,"text":"stim"},{"timeS":90.25,"text":"sham"}]""",
            (await Get("api/night?night=a"))["pins"]!.ToJsonString());
    }

    [Fact]
    public async Task Each_electrode_and_the_battery_are_shown_and_a_watched_board_is_not_flashed()
    {
        Serve(board: new BoardWithALooseElectrode());
        await Post("api/live/start", "");
        JsonNode? feed = null;
        SimulatedDevice.Await(() => (feed = Get("api/live").Result["feed"])?["batteryVolts"] is not null);

        Assert.Equal(["on", "off", "on"], feed!["electrodes"]!.AsArray().Select(one => $"{one!["contact"]}"));
        Assert.Equal(3.71, (double)feed["batteryVolts"]!);
        Assert.Contains("Stop it first", await Post("api/flash", "[]"));
        Assert.Contains("The cable is out.", await Post("api/live/stop", ""));
        Assert.Contains("nothing to mark", await Post("api/live/marker", "\"late\""));
        Assert.Contains($"{ShippedModels.Image.Length} bytes", await Post("api/flash", "[]"));
    }

    [Fact]
    public void The_tool_starts_on_the_plain_runtime() => Assert.DoesNotContain(
        "AspNetCore", File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "edgespindle.runtimeconfig.json")));

    private void Analyze(NightTimes times, string folder) =>
        new FileAnalysis(ShippedModels.Model, MethodCatalog.Results) { Times = times, Report = false }
            .Run(Raw, folder, _ => { });

    private void Serve(NightTimes? times = null, IViewedBoard? board = null)
    {
        Analyze(times ?? new NightTimes(), _folder["nights/a"]);
        var nights = new NightLibrary(_folder["nights"], new RecordingOptions());
        nights.AddFolder(_folder["nights"]);
        var page = new LocalPage(nights, board, exception => CommandRunner.UserFault(exception)?.Message);
        _running.AddRange(page, nights);
        _address = page.Address;
    }

    private async Task<JsonNode> Get(string path) => JsonNode.Parse(await _client.GetStringAsync(_address + path))!;

    private Task<string> Edit(string json) => Post("api/edit?night=a", json);

    private async Task<string> Post(string path, string json)
    {
        using var body = new StringContent(json);
        using HttpResponseMessage reply = await _client.PostAsync(_address + path, body);
        return await reply.Content.ReadAsStringAsync();
    }

    private async Task<HttpStatusCode> Status(string url, string header = "Accept", string value = "*/*")
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url) { Headers = { { header, value } } };
        using HttpResponseMessage reply = await _client.SendAsync(request);
        return reply.StatusCode;
    }

    private sealed class BoardWithALooseElectrode : IViewedBoard
    {
        public string Name => "mock";

        public string Flash(byte[] image) => $"{image.Length} bytes";

        public void Watch(string folder, LiveFeed feed, CancellationToken cancellation)
        {
            var setup = new LiveSetup
            {
                Source = Name,
                ModelChecksum = 1,
                Channels = 3,
                Gain = 24,
                Channel = 0,
                StartTime = DateTime.Now,
            };
            using var night = new LiveNight(setup);
            feed.Follow(night, setup, sensesContact: true);
            night.OnStatus(250, SignalFaults.None, leadOffChannels: 0b010);
            night.OnBattery(250, 3710);
            cancellation.WaitHandle.WaitOne();
            throw new IOException("The cable is out.");
        }
    }
}
