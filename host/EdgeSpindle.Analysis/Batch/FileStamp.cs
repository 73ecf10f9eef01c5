namespace EdgeSpindle.Analysis.Batch;

internal static class FileStamp
{
    /// <summary>Size and time of change: enough to notice an edit without reading gigabytes.</summary>
    public static string Of(string path)
    {
        var file = new FileInfo(path);
        file = file.LinkTarget is null ? file : (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;
        return file.Exists ? FormattableString.Invariant($"{file.Length} bytes at {file.LastWriteTimeUtc:O}") : "";
    }
}
