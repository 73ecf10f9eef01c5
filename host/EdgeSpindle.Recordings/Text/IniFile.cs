namespace EdgeSpindle.Recordings;

/// <summary>Lines of key=value under [sections], as BrainVision writes them. Names match in any case.</summary>
internal sealed class IniFile
{
    private readonly OrderedDictionary<(string Section, string Key), string> _values = [];

    public IniFile(string path)
    {
        InputFile.CheckTableSize(path);
        using var lines = new TextLines(path);
        string section = "";
        while (lines.Next(out ReadOnlySpan<char> line))
        {
            if (line.Trim() is ['[', .. var name, ']'])
            {
                section = ColumnName.Key(name.ToString());
            }
            else if (line.IndexOf('=') is > 0 and int equals && line.TrimStart() is not [';', ..])
            {
                // Marker files that were joined by hand number two entries alike.
                string key = ColumnName.Key(line[..equals].ToString());
                key += _values.ContainsKey((section, key)) ? $" {lines.Line}" : "";
                _values[(section, key)] = line[(equals + 1)..].Trim().ToString();
                Limits.CheckRows(path, _values.Count);
            }
        }
    }

    /// <summary>Empty if it is missing.</summary>
    public string this[string section, string key] =>
        _values.GetValueOrDefault((ColumnName.Key(section), ColumnName.Key(key)), "");

    public IEnumerable<string> Values(string section)
    {
        string key = ColumnName.Key(section);
        return _values.Where(entry => entry.Key.Section == key).Select(entry => entry.Value);
    }
}
