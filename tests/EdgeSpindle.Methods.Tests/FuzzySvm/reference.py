"""Prints seeded signals and rows, and what SciPy and scikit-learn make of them, as JSON."""
import json

import numpy as np
from scipy import optimize, signal, spatial
from sklearn.svm import SVC

random = np.random.default_rng(1)
RATE, EPOCHS = 250, 3


def channel(noise_uv):
    """Noise with an offset, and in each 2 s a tone of any rhythm and size."""
    time = np.arange(2 * RATE) / RATE
    tones = [
        random.uniform(0, 90) * np.sin(2 * np.pi * random.choice([1, 3, 6, 9.5, 14, 26]) * time)
        for _ in range(15 * EPOCHS)
    ]
    return np.round(100 + np.concatenate(tones) + noise_uv * random.standard_normal(30 * EPOCHS * RATE), 2)


def band(x, order, low, high):
    return signal.sosfiltfilt(signal.butter(order, [low, high], "bandpass", fs=RATE, output="sos"), x, padlen=0)


def pieces(x):
    return x.reshape(EPOCHS, 15, 2 * RATE)


def size(x):
    return np.abs(pieces(x)).mean(axis=2)


def power(x, low=0.5, high=30, moment=0):
    hz, density = signal.welch(x.reshape(EPOCHS, -1), RATE, "hann", 2 * RATE, noverlap=0, detrend=False)
    return 0.5 * (hz**moment * density)[:, (hz >= low) & (hz <= high)].sum(axis=1)


raw = [channel(noise_uv) for noise_uv in (20, 10, 30)]
eeg, eog, emg = channels = [band(x, 4, 0.5, 30) for x in raw]
sigma = band(eeg, 2, 11, 16)
features = [
    *[np.log10(power(x)) for x in channels],
    *[power(eeg, *edges) / power(eeg) for edges in [(0.5, 2), (4, 7), (8, 13), (11, 16), (22, 30), (2, 6)]],
    power(eog, 0.5, 2) / power(eog),
    *[power(x, moment=1) / power(x) for x in channels],
    (size(band(eeg, 2, 8, 13) + band(eeg, 2, 22, 30)) >= 0.5 * size(eeg)).mean(axis=1),
    ((size(sigma**2) >= 0.5 * size(eeg**2)) & (size(sigma) >= 0.5 * size(eeg))).mean(axis=1),
    (size(band(eeg, 2, 0.5, 2)) >= 0.2 * size(eeg)).mean(axis=1),
    np.log10(size(emg).mean(axis=1)),
    (np.abs(pieces(eeg)).max(axis=2) > 75).sum(axis=1),
]

WIDTH, CLASSES, COST, FUZZINESS = 4, 3, 1, 1.2
labels = np.arange(75) % CLASSES
rows = random.standard_normal((75, WIDTH)) + 2.5 * np.eye(WIDTH)[labels]
rows = (rows - rows.mean(axis=0)) / rows.std(axis=0)
own = np.eye(CLASSES)[labels]


def closeness(centres):
    return spatial.distance.cdist(rows, centres.reshape(CLASSES, WIDTH), "sqeuclidean") ** (-1 / (FUZZINESS - 1))


# The objective of fuzzy c-means with the memberships eliminated, minimised directly.
start = own.T @ rows / own.sum(axis=0)[:, None]
centres = optimize.minimize(lambda v: (closeness(v).sum(axis=1) ** (1 - FUZZINESS)).sum(), start.ravel()).x
memberships = closeness(centres) / closeness(centres).sum(axis=1, keepdims=True)
weights = (memberships * (own.T @ memberships / memberships.sum(axis=0))[labels]).sum(axis=1)
weights /= (own.T @ weights / own.sum(axis=0))[labels]

p, q = rows @ rows.T / WIDTH, spatial.distance.cdist(rows, rows, "sqeuclidean") / WIDTH
parts = np.array([p, (1 + p) ** 2, np.exp(-q), np.exp(-np.sqrt(2 * q))])
scaled = np.array([part / (part.diagonal().mean() - part.mean()) for part in parts])


def machines(kernel, row_weights=None):
    return [SVC(C=COST, kernel="precomputed", tol=1e-8).fit(kernel, labels == c, row_weights) for c in range(CLASSES)]


def objective(mix):
    kernel = np.tensordot(mix, scaled, 1)
    solved = [(svm.dual_coef_[0], kernel[np.ix_(svm.support_, svm.support_)]) for svm in machines(kernel)]
    return sum(np.abs(beta).sum() - beta @ among @ beta / 2 for beta, among in solved)


best = optimize.minimize(
    objective,
    np.full(4, 0.25),
    bounds=[(0, 1)] * 4,
    constraints={"type": "eq", "fun": lambda mix: mix.sum() - 1},
    options={"eps": 1e-3, "ftol": 1e-3},
)
results = {
    "signals": np.transpose(raw),
    "features": np.transpose(features),
    "rows": rows,
    "labels": labels,
    "weights": weights,
    "kernels": parts[:, 0],
    "fuzzy_scores": np.transpose([svm.decision_function(scaled[2]) for svm in machines(scaled[2], weights)]),
    "objectives": [best.fun, objective(np.full(4, 0.25))],
}
print(json.dumps({name: np.ravel(values).astype(float).tolist() for name, values in results.items()}))
