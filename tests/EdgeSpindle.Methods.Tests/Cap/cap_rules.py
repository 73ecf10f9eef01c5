"""CAP measures of RemLogic exports, from a pattern search on the night spelled as one letter a second."""
import json
import re
import sys

ROW = re.compile(r"\t(\d+):(\d+):(\d+)\t(?:SLEEP|MCAP)-(\w+)\t(\d+)\t")


def measures(path):
    with open(path) as file:
        cells = ROW.findall(file.read())
    rows = [(3600 * int(h) + 60 * int(m) + int(s), label, int(n)) for h, m, s, label, n in cells]
    rows = [((clock - rows[0][0]) % 86400, label, n) for clock, label, n in rows]
    nrem, marked = bytearray(b"-" * 86400), bytearray(b"b" * 86400)
    for start, label, n in rows:
        if label in ("S1", "S2", "S3", "S4"):
            nrem[start:start + n] = b"n" * n
        elif label[0] == "A":
            marked[start:start + n] = b"a" * n

    counts, night = {"A1": 0, "A2": 0, "A3": 0}, bytearray(b"b" * 86400)
    for run in re.finditer(rb"a+(ba+)*", marked):
        if 2 <= len(run[0]) <= 60 and nrem[run.start()] == ord("n"):
            night[run.start():run.end()] = b"A" + b"a" * (len(run[0]) - 1)
            parts = [row for row in rows if row[1][0] == "A" and run.start() <= row[0] < run.end()]
            counts[max(parts, key=lambda row: row[2])[1]] += 1

    night = bytes(letter if stage == ord("n") else stage for letter, stage in zip(night, nrem))
    sequences = re.findall(rb"(?:Aa+b{2,60}(?=A)){2,}", night)
    cap = b"".join(sequences)
    rate = 100 * len(cap) / nrem.count(b"n")
    return [rate, len(cap) / 60, len(sequences), cap.count(b"A"), cap.count(b"b") / cap.count(b"A")] + [
        3600 * count / nrem.count(b"n") for count in counts.values()
    ]


print(json.dumps([measures(path) for path in sys.argv[1:]]))
