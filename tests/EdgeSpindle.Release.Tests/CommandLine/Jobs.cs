namespace EdgeSpindle.Release.Tests.CommandLine;

/// <summary>
/// What is run to record a release: every table and JSON output, and every option that may be repeated. Tests run the
/// command lines of the record, so a job added here counts from the next release.
/// </summary>
internal static class Jobs
{
    public static readonly string[] All =
    [
        "analyze ./night.bdf --hypnogram ./night.txt --out OUT",
        "analyze ./played.bdf ./missing.bdf --no-report --out OUT",
        "analyze ./night.bdf --batch --hypnogram ./night.txt --cap --ssa --out OUT",
        "analyze ./nap1.bdf --batch --model ./ssa-pressure-v1.json --out OUT",
        "analyze ./n1.edf --batch --cap --model ./cap-v1.json --hypnogram ./n1.txt --out OUT",
        "analyze ./n1.txt --cap --out OUT",
        "analyze ./nap1.bdf --model ./aar-svm-v1.json --no-report --out OUT",
        "components ./nap1.bdf --seconds 2 --atoms 2 --out OUT",
        "inspect ./played.bdf --json",
        "inspect ./n1.txt --json",
        "inspect ./table.csv --json",
        "inspect ./night-v1.esl --json",
        "inspect ./image-v1.esm --json",
        "inspect ./spindles-v1.json --json",
        "inspect ./stages-v1.json --json",
        "inspect ./melm-grbf-v1.json --json",
        "inspect ./mk-fsvm-v1.json --json",
        "inspect ./ssa-pressure-v1.json --json",
        "inspect ./cap-v1.json --json",
        "evaluate spindles ./spindles.csv --model ./image-v1.esm --curve --json",
        "evaluate spindles ./spindles.csv --model ./aar-svm-v1.json --json",
        "evaluate stages ./stages.csv --model ./image-v1.esm --json --out OUT",
        "evaluate stages ./stages.csv --method mk-fsvm --json",
        "quantize ./spindles-v1.json ./stages-v1.json --check ./spindles.csv --check ./stages.csv --out OUT/a.esm",
        "compare spindles ./spindles.csv --method aar-svm --method amplitude-svm --out OUT",
        "compare stages ./stages.csv --method mk-fsvm --method fsvm --no-device --out OUT",
        "train cap ./cap.csv --subjects p1,p2 --subjects p3 --method mrmr-lda --method pca-lda --rows 200 "
            + "--out OUT/cap.json",
    ];
}
