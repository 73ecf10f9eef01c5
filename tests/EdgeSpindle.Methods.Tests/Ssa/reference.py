"""SSA and matching pursuit of real EEG, the slow and plain way: a trajectory matrix, and a dictionary written out."""
import json
import sys

import numpy as np
from scipy import optimize, signal

RATE, WINDOW, ATOMS = 256, 200, 10

# Ten seconds of a 200 Hz excerpt, with a K-complex and a spindle. Single precision is what the tests read.
raw = np.loadtxt(sys.argv[1], skiprows=1 + 350 * 200, max_rows=2000)
eeg = signal.resample_poly(raw - raw.mean(), RATE, 200).astype(np.float32).astype(float)

trajectory = np.lib.stride_tricks.sliding_window_view(eeg, WINDOW).T.copy()
left, singular, right = np.linalg.svd(trajectory, full_matrices=False)
antidiagonal = np.add.outer(np.arange(WINDOW), np.arange(trajectory.shape[1])).ravel()


def series(group):
    matrix = (left[:, group] * singular[group]) @ right[group]
    return np.bincount(antidiagonal, matrix.ravel()) / np.bincount(antidiagonal)


def envelope(centre, scale, n):
    return np.exp(-np.pi * ((n - centre) / scale) ** 2) * (n >= centre - 2 * scale) * (n < centre + 2 * scale)


def project(residual, centre, scale, frequency):
    n = np.arange(len(residual))
    angle = 2 * np.pi * frequency * n
    basis = np.stack([np.cos(angle), np.sin(angle)], axis=1) * envelope(centre, scale, n)[:, None]
    return basis @ np.linalg.lstsq(basis, residual, rcond=1e-6)[0]


def best_atom(residual):
    n = np.arange(len(residual))
    found = []
    for scale in [0.5, *2.0 ** np.arange(1, np.log2(len(n)) + 1), 1024.0 * len(n)]:
        centres = np.arange(0, len(n), max(1, scale / 4))
        frequencies = np.fft.rfftfreq(int(min(4 * scale, 2 * len(n))))
        windows = envelope(centres[:, None], scale, n)
        cos, sin = np.cos(2 * np.pi * np.outer(n, frequencies)), np.sin(2 * np.pi * np.outer(n, frequencies))
        a, b = (windows * residual) @ cos, (windows * residual) @ sin
        cc, ss, cs = windows**2 @ cos**2, windows**2 @ sin**2, windows**2 @ (cos * sin)
        determinant = cc * ss - cs**2
        with np.errstate(all="ignore"):
            energy = np.where(determinant > 1e-7 * (cc + ss) ** 2,
                              (a * a * ss - 2 * a * b * cs + b * b * cc) / determinant, (a * a + b * b) / (cc + ss))
        i, j = np.unravel_index(energy.argmax(), energy.shape)
        found.append((energy[i, j], centres[i], scale, frequencies[j]))
    return max(found)


short = eeg[-512:]
residual, atoms = short.copy(), []
for _ in range(ATOMS):
    atoms.append(best_atom(residual))
    residual -= project(residual, *atoms[-1][1:])
refined = optimize.minimize(lambda p: -np.sum(project(short, *p) ** 2), atoms[0][1:], method="Nelder-Mead")

frequencies, density = signal.periodogram(eeg, RATE, nfft=4096, detrend=False)
edges = [0.5, 1.5, 4, 8, 12, 16]
results = {
    "eeg": eeg,
    "log_eigenvalues": np.log(singular[:100] ** 2),
    "kept": [np.argmax(np.cumsum(singular**2) > 0.9 * np.sum(singular**2)) + 1],
    "peaks_hz": np.abs(np.fft.rfft(left[:, :30], 1024, axis=0)).argmax(axis=0) * RATE / 1024,
    "first": series([0]),
    "group": series([4, 11, 12, 29]),
    "atoms": [[np.log(energy), centre, scale, frequency] for energy, centre, scale, frequency in atoms],
    "residual": residual,
    "refined_log_energy": [np.log(-refined.fun)],
    "powers": [density[(frequencies >= a) & (frequencies < b)].sum() * RATE / 4096 for a, b in zip(edges, edges[1:])],
}
print(json.dumps({name: np.ravel(values).tolist() for name, values in results.items()}))
