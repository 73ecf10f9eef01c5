"""Prints a seeded signal, and what NumPy, SciPy and PyWavelets make of it, as JSON."""
import json

import numpy as np
import pywt
from scipy import fft, signal

x = (20 * np.random.default_rng(1).standard_normal(768) + 300).astype(np.float32).astype(float)


def normalised(window):
    return (window - window.mean()) / np.ptp(window)


def approximation(level):
    return pywt.wavedec(normalised(x[:192]), "db2", mode="symmetric", level=level)[0]


def zero_phase(sections):
    return signal.sosfiltfilt(sections, x, padtype=None)


def higuchi(z, steps):
    def length(k):
        return np.mean([abs(np.diff(z[m::k])).mean() * (len(z) - 1) / k**2 for m in range(k)])

    return np.polyfit(-np.log(steps), np.log([length(k) for k in steps]), 1)[0]


second = x[:200] - 300
points = np.stack([second[:-8], second[4:-4], second[8:]], axis=1)
shares = np.histogramdd(points, bins=6, range=[(second.min(), second.max())] * 3)[0].ravel() / len(points)
shares = shares[shares > 0]
results = {
    "signal": x,
    "means": normalised(x).reshape(32, 24).mean(axis=1),
    "dct": fft.dct(normalised(x[:192]), norm="ortho"),
    "dwt": np.concatenate([approximation(level) for level in (2, 3, 4)]),
    "chebyshev": zero_phase(signal.cheby2(8, 40, [8, 16], "bandpass", fs=200, output="sos")),
    "high_pass": zero_phase(signal.butter(2, 0.3, "highpass", fs=200, output="sos")),
    **{
        f"butterworth_{band[1]}": zero_phase(signal.butter(order, band, "bandpass", fs=128, output="sos"))
        for order, band in [(3, (0.3, 35)), (3, (13, 16)), (4, (4, 8))]
    },
    "series": [
        second.min(),
        second.max(),
        second.std(),
        np.mean(second**2),
        np.count_nonzero(np.diff(np.sign(second))),
        len(signal.argrelmax(second)[0]) + len(signal.argrelmin(second)[0]),
        higuchi(second, np.arange(1, 9)),
        -np.sum(shares * np.log(shares)),
    ],
}
print(json.dumps({name: np.asarray(values, float).tolist() for name, values in results.items()}))
