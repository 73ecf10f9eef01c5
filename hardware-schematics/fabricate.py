#!/usr/bin/python3
"""Checks the layout by KiCad's rules and, if it is clean, writes the files that a board maker needs.

Usage: fabricate.py [FOLDER]. Needs KiCad 6 and its Python module, and no display. Renews kicad/DRC.rpt.
"""

import csv
import hashlib
import re
import shutil
import sys
import tempfile
from pathlib import Path

try:
    import pcbnew
except ImportError:
    sys.exit("KiCad's Python module is missing. On Debian 12: apt-get install kicad, and run /usr/bin/python3.")

HERE = Path(__file__).resolve().parent
SOURCES = [HERE / "kicad" / f"edgespindle.kicad_{kind}" for kind in ("pcb", "pro", "dru")]
REPORT = HERE / "kicad" / "DRC.rpt"
GERBER_LAYERS = ["F.Cu", "In1.Cu", "In2.Cu", "B.Cu", "F.Mask", "B.Mask", "F.Paste", "B.Paste", "F.SilkS", "B.SilkS",
                 "Edge.Cuts"]


def check(board):
    """The report names the files that it saw, so that the tests can tell a stale one without KiCad."""
    if not pcbnew.WriteDRCReport(board, str(REPORT), pcbnew.EDA_UNITS_MILLIMETRES, True):
        sys.exit("KiCad could not run its rules check.")
    findings = [line for line in REPORT.read_text().splitlines()[2:] if line]
    digests = [f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}" for path in SOURCES]
    REPORT.write_text("\n".join(digests + findings) + "\n")
    if re.findall(r"Found (\d+)", "\n".join(findings)) != ["0", "0", "0"]:
        sys.exit(f"The layout breaks its rules, so nothing was made. See {REPORT}.")


def plotter(board, folder):
    controller = pcbnew.PLOT_CONTROLLER(board)
    options = controller.GetPlotOptions()
    options.SetOutputDirectory(str(folder))
    options.SetPlotFrameRef(False)
    options.SetDrillMarksType(pcbnew.PCB_PLOT_PARAMS.NO_DRILL_SHAPE)
    return controller, options


def write_gerbers(board, folder):
    controller, options = plotter(board, folder)
    options.SetUseAuxOrigin(True)
    options.SetUseGerberX2format(False)
    options.SetUseGerberProtelExtensions(True)
    options.SetSubtractMaskFromSilk(True)
    for name in GERBER_LAYERS:
        controller.SetLayer(board.GetLayerID(name))
        controller.OpenPlotfile(name.replace(".", "_"), pcbnew.PLOT_FORMAT_GERBER, name)
        controller.PlotLayer()
    controller.ClosePlot()


def write_drills(board, folder):
    writer = pcbnew.EXCELLON_WRITER(board)
    writer.SetFormat(True)
    writer.SetRouteModeForOvalHoles(False)  # Slots as G85, which more viewers read.
    writer.SetOptions(False, False, board.GetDesignSettings().GetAuxOrigin(), False)
    writer.CreateDrillandMapFilesSet(str(folder), True, False)


def write_assembly_drawings(board, folder):
    """The silkscreen has no room for references, so these say which part goes where."""
    controller, options = plotter(board, folder)
    options.SetUseAuxOrigin(False)
    options.SetPlotValue(False)
    options.SetExcludeEdgeLayer(False)
    for side, layer in (("top", pcbnew.F_Fab), ("bottom", pcbnew.B_Fab)):
        options.SetMirror(side == "bottom")
        controller.SetLayer(layer)
        controller.OpenPlotfile(f"assembly-{side}", pcbnew.PLOT_FORMAT_PDF, side)
        controller.PlotLayer()
    controller.ClosePlot()


def write_placement(board, path):
    """Millimetres from the lower left corner as seen from the top, for both sides, as in the Gerber files."""
    origin = board.GetDesignSettings().GetAuxOrigin()
    with path.open("w", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["Designator", "Value", "Package", "Mid X", "Mid Y", "Rotation", "Layer"])
        for part in sorted(board.GetFootprints(), key=lambda part: part.GetReference()):
            if not part.GetAttributes() & pcbnew.FP_EXCLUDE_FROM_POS_FILES:
                at = part.GetPosition() - origin
                rows.writerow([part.GetReference(), part.GetValue(), part.GetFPID().GetLibItemName(),
                               f"{pcbnew.ToMM(at.x):.3f}", f"{-pcbnew.ToMM(at.y):.3f}",
                               f"{part.GetOrientationDegrees() % 360:g}", "bottom" if part.IsFlipped() else "top"])


def main(arguments):
    if len(arguments) > 1 or any(argument.startswith("-") for argument in arguments):
        sys.exit(__doc__)
    folder = Path(arguments[0] if arguments else HERE.parent / "artifacts" / "fabrication").resolve()
    missing = [path.name for path in SOURCES if not path.exists()]
    if missing:
        sys.exit(f"kicad/{missing[0]} is missing.")

    board = pcbnew.LoadBoard(str(SOURCES[0]))
    # The check can miss a via that is too near a zone across the gap. A fresh fill keeps the distance itself.
    pcbnew.ZONE_FILLER(board).Fill(board.Zones())
    check(board)
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as layers:
        write_gerbers(board, layers)
        write_drills(board, layers)
        shutil.make_archive(str(folder / "gerbers"), "zip", layers)
    write_assembly_drawings(board, folder)
    write_placement(board, folder / "placement.csv")
    for name in ("bom.csv", "bom-off-board.csv"):
        shutil.copy(HERE / name, folder)
    print(f"Wrote {folder}. This board has never been built: read README.md before ordering.")


if __name__ == "__main__":
    main(sys.argv[1:])
