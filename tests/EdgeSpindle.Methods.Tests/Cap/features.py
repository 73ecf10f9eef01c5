"""Prints the 55 CAP features of a 128 Hz text file, raw and conditioned, from NumPy and SciPy, as JSON."""
import json
import sys

import numpy as np
from scipy import interpolate, signal, stats

RATE = 128
x = np.loadtxt(sys.argv[1])


def band(low, high):
    return signal.sosfiltfilt(signal.butter(3, [low, high], "bandpass", fs=RATE, output="sos"), x, padtype=None)


def trailing(values, count):
    return np.array([values[max(0, i + 1 - count):i + 1].mean() for i in range(len(values))])


def lempel_ziv(second):
    bits = "".join("01"[int(above)] for above in second > np.median(second))
    words, start = 0, 0
    while start < RATE:
        end = start + 1
        while end <= RATE and bits[start:end] in bits[:end - 1]:
            end += 1
        words, start = words + 1, end
    return words * np.log2(RATE) / RATE


def higuchi(z):
    steps = np.arange(1, 9)
    lengths = [np.mean([abs(np.diff(z[m::k])).mean() * (RATE - 1) / k**2 for m in range(k)]) for k in steps]
    return np.polyfit(-np.log(steps), np.log(lengths), 1)[0]


def next_mode(h):
    for sift in range(10):
        peaks, troughs = signal.argrelmax(h)[0], signal.argrelmin(h)[0]
        if min(len(peaks), len(troughs)) < 2:
            return h if sift else 0 * h
        h = h - (envelope(h, peaks, max) + envelope(h, troughs, min)) / 2
    return h


def envelope(h, at, outer):
    levels = [outer(h[0], h[at[0]]), *h[at], outer(h[-1], h[at[-1]])]
    return interpolate.CubicSpline([0, *at, len(h) - 1], levels, bc_type="natural")(np.arange(len(h)))


raw = {}
bands = dict(delta=(0.3, 4), theta=(4, 8), alpha=(8, 13), sigma=(13, 16), beta=(16, 35), broad=(0.3, 35))
for name, edges in bands.items():
    y = band(*edges)
    seconds = y.reshape(-1, RATE)
    if name != "broad":
        macro, micro = (trailing(abs(seconds).mean(axis=1), count) for count in (60, 2))
        teager = np.pad(y[1:-1] ** 2 - y[:-2] * y[2:], 1, constant_values=-np.inf).reshape(-1, RATE).max(axis=1)
        raw |= {f"mmsd_{name}": micro / macro - 1, f"macro_{name}": macro, f"micro_{name}": micro}
        raw[f"teager_{name}"] = teager
    raw[f"crossings_{name}"] = np.count_nonzero(np.diff(np.sign(seconds)), axis=1)
    raw[f"lempel_ziv_{name}"] = [lempel_ziv(second) for second in seconds]
    raw[f"variance_{name}"] = seconds.var(axis=1, ddof=1)

raw["entropy"] = [stats.entropy(np.histogram(second, 16)[0]) for second in seconds]
raw["higuchi"] = [higuchi(second) for second in seconds]
hz, _, spectra = signal.stft(y, RATE, "hann", 3 * RATE, 2 * RATE, 4 * RATE, boundary=None)
spectra = np.pad(abs(spectra) * 1.5 * RATE, [(0, 0), (2, 0)], "edge")
raw["peak_frequency"] = hz[spectra.argmax(axis=0)]
raw["mean_frequency"] = hz @ spectra**2 / (spectra**2).sum(axis=0)
raw["spectrum_area"] = spectra.sum(axis=0) * hz[1]
for level in range(1, 13):
    mode = next_mode(y)
    y = y - mode
    raw[f"emd_{level}"] = mode.reshape(-1, RATE).mean(axis=1)

results = {}
for name, values in raw.items():
    values = results[name] = np.asarray(values, float)
    if not name.startswith(("mmsd", "teager", "emd")):
        values = trailing(values, 31)
    values = np.where(abs(values - values.mean()) > 4 * values.std(ddof=1), np.median(values), values)
    results[f"conditioned_{name}"] = (values - values.min()) / (np.ptp(values) or 1)
print(json.dumps({name: values.tolist() for name, values in results.items()}))
