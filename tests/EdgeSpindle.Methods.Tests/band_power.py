"""Prints SciPy's band powers and slope of each stage, from MNE's reading at the file's own rate.

band_power.py EDF HYPNOGRAM [EDF HYPNOGRAM...], with a stage's name on each line of a hypnogram.
"""
import json
import sys

import mne
import numpy as np
from scipy import integrate, signal

results = {}
for number, (path, hypnogram) in enumerate(zip(sys.argv[1::2], sys.argv[2::2])):
    raw = mne.io.read_raw_edf(path, verbose="ERROR")
    rate, stages = int(raw.info["sfreq"]), np.array(open(hypnogram).read().split())
    epochs = raw.get_data(0)[0, :len(stages) * 30 * rate].reshape(len(stages), -1) * 1e6
    hz, density = signal.welch(epochs, rate, "hann", 4 * rate)
    for stage in set(stages):
        mean = density[stages == stage].mean(0)
        bands = [(hz >= low) & (hz <= high) for low, high in [(0.5, 4), (4, 8), (8, 12), (12, 16), (16, 30)]]
        fitted = (hz >= 2) & (hz <= 30) & ((hz <= 7) | (hz >= 17))
        results[f"{number} {stage}"] = [integrate.trapezoid(mean[band], hz[band]) for band in bands] + [
            np.polyfit(np.log10(hz[fitted]), np.log10(mean[fitted]), 1)[0]]
json.dump(results, sys.stdout)
