using System.Numerics;

namespace EdgeSpindle.Hardware.Tests.KiCad;

internal sealed record Footprint(string Reference, string Value, string Name, Vector2 At);

/// <summary>A pad, track, via or filled zone. Its outline is the corners of a shape that holds it.</summary>
internal sealed record Copper(string Kind, string Net, string Layer, Vector2[] Outline);

internal sealed record Pad(string Part, string Number, string Net, Vector2 At);

internal sealed record Track(string Net, string Layer, Vector2 From, Vector2 To)
{
    public float Length => Vector2.Distance(From, To);
}

/// <summary>
/// A KiCad 6 board, in millimetres from the upper left corner of its outline. Nets are named as in a
/// <see cref="Circuit"/>, but an open pin keeps the name that KiCad makes up.
/// </summary>
internal sealed class Layout
{
    private readonly Vector2 _corner;
    private readonly Dictionary<string, string> _nets;

    public Layout(string path)
    {
        Expression board = Expression.Read(path);
        Vector2[] edge = [.. board.All("gr_line").Where(line => line.Text("layer") == "Edge.Cuts")
            .Select(line => Point(line.One("start")))];
        _corner = edge.Aggregate(Vector2.Min);
        Size = edge.Aggregate(Vector2.Max) - _corner;
        _nets = board.All("net").ToDictionary(net => net[0], net => net[1].Split('/')[^1]);

        foreach (Expression footprint in board.All("footprint"))
        {
            ReadFootprint(footprint);
        }

        foreach (Expression segment in board.All("segment").Concat(board.All("arc")))
        {
            var track = new Track(Net(segment), segment.Text("layer"), At(segment, "start"), At(segment, "end"));
            var width = new Vector2((float)segment.One("width").Number(0));
            Tracks.Add(track);
            Copper.Add(new("track", track.Net, track.Layer, [.. Box(track.From, width), .. Box(track.To, width)]));
        }

        Copper.AddRange(board.All("via").Select(via =>
            new Copper("via", Net(via), "*.Cu", Box(At(via, "at"), new Vector2((float)via.One("size").Number(0))))));
        Copper.AddRange(
            from zone in board.All("zone")
            from fill in zone.All("filled_polygon")
            let outline = fill.One("pts").All("xy").Select(point => Point(point) - _corner)
            select new Copper("zone", Net(zone), fill.Text("layer"), [.. outline]));
    }

    public Vector2 Size { get; }

    public Dictionary<string, Footprint> Parts { get; } = [];

    public List<Pad> Pads { get; } = [];

    public List<Track> Tracks { get; } = [];

    public List<Copper> Copper { get; } = [];

    public Vector2 PadAt(string part, int number) =>
        Pads.First(pad => pad.Part == part && pad.Number == $"{number}").At;

    private static Vector2 Point(Expression at) => new((float)at.Number(0), (float)at.Number(1));

    private static Vector2[] Box(Vector2 middle, Vector2 size) => [middle - (size / 2), middle + (size / 2)];

    /// <summary>KiCad's angles are anticlockwise on a page whose y points down.</summary>
    private static Vector2 Turn(Vector2 point, Expression at) =>
        Vector2.Transform(point, Matrix3x2.CreateRotation(at.Count > 2 ? -(float)at.Number(2) * MathF.PI / 180 : 0));

    private Vector2 At(Expression owner, string head) => Point(owner.One(head)) - _corner;

    private string Net(Expression owner) => _nets.GetValueOrDefault(owner.Text("net"), "");

    private void ReadFootprint(Expression footprint)
    {
        var part = new Footprint(Text("reference"), Text("value"), footprint[0], At(footprint, "at"));
        Parts.Add(part.Reference, part);
        foreach (Expression pad in footprint.All("pad").Where(pad => pad[0] != ""))
        {
            // A pad's place is relative to its footprint, and its angle is not.
            Vector2 at = part.At + Turn(Point(pad.One("at")), footprint.One("at"));
            Pads.Add(new Pad(part.Reference, pad[0], Net(pad), at));
            Copper.Add(new("pad", Net(pad), pad.Text("layers"), Box(at, Turn(Point(pad.One("size")), pad.One("at")))));
        }

        string Text(string kind) => footprint.All("fp_text").Single(text => text[0] == kind)[1];
    }
}
