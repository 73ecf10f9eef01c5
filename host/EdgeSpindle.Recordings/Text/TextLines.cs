using System.Text;
using System.Text.RegularExpressions;

namespace EdgeSpindle.Recordings;

/// <summary>Streams the lines of a text file in any common encoding, with any line ending, in fixed memory.</summary>
internal sealed partial class TextLines : IDisposable
{
    private const int SniffedBytes = 512;
    private const int MostControlBytes = 3;

    private readonly string _path;
    private readonly Stream _stream;
    private readonly StreamReader _reader;
    private char[] _buffer = new char[8192];
    private int _start;
    private int _end;
    private bool _afterReturn;

    public TextLines(string path)
    {
        _path = path;
        _stream = InputFile.Open(path);
        try
        {
            _reader = new StreamReader(_stream, Sniff(), detectEncodingFromByteOrderMarks: true, bufferSize: 8192);
        }
        catch
        {
            _stream.Dispose();
            throw;
        }
    }

    /// <summary>The number of the line last read, from 1.</summary>
    public int Line { get; private set; }

    public double Progress => UnpackedStream.Progress(_stream);

    /// <summary>The decoded text, for a parser that does not work by lines.</summary>
    public TextReader Reader => _reader;

    /// <summary>The next line, valid until the one after. An overlong one is refused, or else cut.</summary>
    public bool Next(out ReadOnlySpan<char> line, bool firstPartOnly = false)
    {
        while (true)
        {
            if (_afterReturn && _start < _end)
            {
                _start += _buffer[_start] == '\n' ? 1 : 0;
                _afterReturn = false;
            }

            line = _buffer.AsSpan(_start, _end - _start);
            int length = line.IndexOfAny('\r', '\n');
            if ((length < 0 ? line.Length : length) > Limits.MaxLineCharacters)
            {
                _start = _end;
                return firstPartOnly ? true : throw Refusal.At(_path, Line + 1, "the line is longer than the limit of "
                    + $"{Limits.MaxLineCharacters} characters. Save the file with one sample or event on each line.");
            }

            if (length >= 0)
            {
                _afterReturn = line[length] == '\r';
                line = line[..length];
                _start += length + 1;
                Line++;
                return true;
            }

            if (!Refill())
            {
                line = _buffer.AsSpan(0, _end);
                _start = _end;
                Line += line.IsEmpty ? 0 : 1;
                return !line.IsEmpty;
            }
        }
    }

    public void Dispose() => _reader.Dispose();

    private bool Refill()
    {
        ReadOnlySpan<char> unread = _buffer.AsSpan(_start, _end - _start);
        _buffer = 2 * unread.Length > _buffer.Length ? new char[2 * _buffer.Length] : _buffer;
        unread.CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);

        // A card that lost power leaves the rest of its file as NUL; DOS ends one with Ctrl-Z.
        Span<char> fresh = _buffer.AsSpan(_end);
        int read = _reader.Read(fresh);
        _end += fresh[..read].LastIndexOfAnyExcept('\0', '\u001A') + 1;
        return read > 0;
    }

    /// <summary>The encoding to use unless the file starts with a byte-order mark.</summary>
    private Encoding Sniff()
    {
        Span<byte> start = stackalloc byte[SniffedBytes];
        start = start[.._stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        _stream.Position = 0;
        switch (start)
        {
            case [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0xEF, 0xBB, 0xBF, ..] or [0, 0, 0xFE, 0xFF, ..]:
                return WindowsFallback.Utf8;
            case [> 8, 0, > 8, 0, ..]:
                return Encoding.Unicode;
            case [0, > 8, 0, > 8, ..]:
                return Encoding.BigEndianUnicode;
        }

        string text = Encoding.Latin1.GetString(start.TrimEnd((byte)0));
        if (text.Count(c => c < '\t') > MostControlBytes)
        {
            throw Refusal.Of(_path, "its format is not recognised. Export it as EDF, BDF or delimited text.");
        }

        return XmlDeclaration().Match(text) is { Success: true } declared
            ? CodePagesEncodingProvider.Instance.GetEncoding(declared.Groups[1].Value) ?? WindowsFallback.Utf8
            : WindowsFallback.Utf8;
    }

    [GeneratedRegex("""^<\?xml[^>]*encoding=["']([\w-]+)""")]
    private static partial Regex XmlDeclaration();
}
