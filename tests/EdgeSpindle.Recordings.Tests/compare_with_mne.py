"""Lists as JSON what MNE reads from files: compare_with_mne.py FOLDER [FILE...].

It first writes synthetic FIF and EEGLAB files into FOLDER, with MNE and SciPy, and lists those too.
"""
import datetime
import json
import sys

import mne
import numpy as np
from scipy.io import savemat

mne.set_log_level("ERROR")
folder, paths = sys.argv[1], sys.argv[2:]
microvolts = np.random.default_rng(1).normal(0, 20, (3, 100_000))
names = ["EOG", "Fz", "Cz"]

raw = mne.io.RawArray(microvolts * 1e-6, mne.create_info(names, 200, ["eog", "eeg", "eeg"]))
raw.set_annotations(mne.Annotations([12.5, 40, 60], [1, 0, 2], ["spindle", "tone", "BAD_ACQ_SKIP"]))
raw.copy().crop(10, 100).save(f"{folder}/undated_raw.fif.gz", fmt="double")
raw.set_meas_date(datetime.datetime(2024, 1, 31, 23, 59, tzinfo=datetime.timezone.utc))
raw.crop(10).save(f"{folder}/split_raw.fif", split_size=1_600_000)
paths += [f"{folder}/undated_raw.fif.gz", f"{folder}/split_raw.fif"]

microvolts[:, :500].T.astype("<f4").tofile(f"{folder}/beside.fdt")
sets = {"packed": microvolts[:, :9000], "whole": microvolts[:, :900].astype("i2"), "beside": microvolts[:, :500]}
for name, data in sets.items():
    paths.append(f"{folder}/{name}.set")
    savemat(paths[-1], {"EEG": {
        "nbchan": 3, "trials": 1, "pnts": data.shape[1], "srate": 200.0, "xmin": 0.0,
        "data": "beside.fdt" if name == "beside" else data,
        "chanlocs": np.rec.fromarrays([names], names=["labels"]),
        "event": np.rec.fromarrays([["tone", "spindle"], [101.0, 301.0], [0.0, 200.0]], names="type,latency,duration"),
    }}, do_compression=name == "packed")

readings = []
for path in paths:
    raw = mne.io.read_raw(path, preload=True)
    number = int(mne.pick_types(raw.info, eeg=True)[2 if len(raw.ch_names) > 3 else -1])
    start = raw.info["meas_date"] and raw.info["meas_date"] + datetime.timedelta(seconds=raw.first_time)
    readings.append({
        "Path": path, "Labels": raw.ch_names, "RateHz": raw.info["sfreq"], "Channel": number + 1,
        "Start": start and start.replace(tzinfo=None).isoformat(),
        "Microvolts": (raw.get_data(number)[0] * 1e6).round(6).tolist(),
        "Onsets": [float(mark["onset"]) - raw.first_time for mark in raw.annotations
                   if mark["description"] != "New Segment/"],
    })
json.dump(readings, sys.stdout)
