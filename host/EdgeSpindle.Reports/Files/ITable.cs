namespace EdgeSpindle.Reports.Files;

/// <summary>A <see cref="CsvTable{TRow}"/>, whatever its rows are.</summary>
public interface ITable
{
    void Save(string path);
}
