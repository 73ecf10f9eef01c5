"""Prints seeded rows of overlapping classes, and what scikit-learn makes of them, as JSON."""
import json

import numpy as np
from sklearn.decomposition import PCA
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis, QuadraticDiscriminantAnalysis
from sklearn.metrics import mutual_info_score
from sklearn.multiclass import OneVsRestClassifier
from sklearn.neighbors import KNeighborsClassifier
from sklearn.svm import SVC

TRAINING = 301
rng = np.random.default_rng(1)
four = rng.choice(4, 400, p=[0.4, 0.3, 0.2, 0.1])
x = rng.standard_normal((400, 9)) * (1 + 0.2 * four[:, None]) + rng.standard_normal((4, 9))[four]
x = (x @ (np.eye(9) + 0.2 * rng.standard_normal((9, 9))) / 2).astype(np.float32).astype(float)
train, test = x[:TRAINING], x[TRAINING:]


def mrmr(labels):
    edges = np.quantile(train, np.arange(1, 8) / 8, axis=0, method="lower")
    bins = (train[None] > edges[:, None]).sum(axis=0).T
    ranked = []

    def merit(i):
        shared = [mutual_info_score(bins[i], bins[j]) for j in ranked]
        return mutual_info_score(bins[i], labels) - np.mean(shared or [0])

    while len(ranked) < len(bins):
        ranked.append(max((i for i in range(len(bins)) if i not in ranked), key=merit))
    return ranked


def scores(merits):
    return merits[:, 1] - merits[:, 0] if merits.shape[1] == 2 else merits - merits[:, :1]


pca = PCA().fit(train)
signs = np.sign([axis[abs(axis).argmax()] for axis in pca.components_])
results = {"train": train, "test": test, "pca": (pca.transform(test) - pca.transform(test[:1])) * signs}
for classes in (2, 4):
    y = np.minimum(four, classes - 1)[:TRAINING]
    results[f"labels{classes}"] = y
    results[f"mrmr{classes}"] = mrmr(y)
    for name, model in {
        "lda": LinearDiscriminantAnalysis(),
        "qda": QuadraticDiscriminantAnalysis(),
        "knn": KNeighborsClassifier(9),
        "svm": OneVsRestClassifier(SVC(C=8, gamma=0.125)),
    }.items():
        model.fit(train, y)
        merits = model.predict_proba(test) if name == "knn" else model.decision_function(test)
        results[f"{name}{classes}"] = merits if merits.ndim == 1 else scores(merits)
        results[f"{name}{classes}_classes"] = model.predict(test)
print(json.dumps({name: np.asarray(values, float).ravel().tolist() for name, values in results.items()}))
