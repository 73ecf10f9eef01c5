"""Prints as JSON what MNE or EDFlib reads from a file: read_with_peers.py mne|edflib FILE."""
import ctypes
import json
import struct
import sys


def with_mne(path):
    import mne
    mne.set_log_level("ERROR")
    if path.endswith(".bdf"):
        raw = mne.io.read_raw_bdf(path)
        marks, samples = raw.annotations, (raw.get_data()[-1] * 1e6).tolist()
    else:
        marks, samples = mne.read_annotations(path), []
    return [(float(m["onset"]), float(m["duration"]), str(m["description"])) for m in marks], samples


def with_edflib(path):
    edflib = ctypes.CDLL("libedf.so.1")
    header = ctypes.create_string_buffer(1 << 22)
    read_all_annotations = 2
    failed = edflib.edfopen_file_readonly(path.encode(), header, read_all_annotations)
    handle, file_type, signals = struct.unpack_from("iii", header)
    if failed:
        sys.exit(f"EDFlib refused the file with error {file_type}")

    # An annotation is two counts of 100 ns (onset, duration), 16 characters of duration, then the text.
    marks, mark = [], ctypes.create_string_buffer(4096)
    while edflib.edf_get_annotation(handle, len(marks), mark) == 0:
        onset, duration = struct.unpack_from("qq", mark)
        marks.append((onset / 1e7, max(duration, 0) / 1e7, mark.raw[32:].split(b"\0")[0].decode()))
    samples = (ctypes.c_double * 100_000)()
    count = edflib.edfread_physical_samples(handle, signals - 1, len(samples), samples) if signals else 0
    return marks, samples[:count]


marks, samples = {"mne": with_mne, "edflib": with_edflib}[sys.argv[1]](sys.argv[2])
events = [{"StartSeconds": round(a, 4), "EndSeconds": round(a + d, 4), "Label": text} for a, d, text in sorted(marks)]
json.dump({"Events": events, "Samples": samples}, sys.stdout)
