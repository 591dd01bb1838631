"""One job done by one Python library: `python contenders.py NAME DATA.csv L COUNT OUTPUT REPEATS`.

It prints the median seconds, the peak MB and the singular values, one to a line. It imports
nothing of ours unless asked to, so that a peer may live in another environment.
"""

import statistics
import sys
import time
from pathlib import Path

import numpy as np


def ours(x: np.ndarray, window: int, count: int, output: str) -> np.ndarray:
    import ssa_core

    d = ssa_core.decompose(x, window, count)
    _ = d.wcorrelation() if output == "wcor" else d.reconstruct(range(1, count + 1))
    return d.singular_values


def propack(x: np.ndarray, window: int, count: int, output: str) -> np.ndarray:
    """The obvious way with SciPy: PROPACK over plain FFT products."""
    from scipy import fft
    from scipy.sparse.linalg import LinearOperator, svds

    n, width = x.shape
    columns, size = n - window + 1, fft.next_fast_len(n, real=True)
    spectra = fft.rfft(x.T, size)

    def forward(v: np.ndarray) -> np.ndarray:
        products = spectra * fft.rfft(v.reshape(width, columns), size).conj()
        return fft.irfft(products.sum(axis=0), size)[:window]

    def backward(u: np.ndarray) -> np.ndarray:
        return fft.irfft(spectra * fft.rfft(u.ravel(), size).conj(), size)[:, :columns].ravel()

    matrix = LinearOperator((window, width * columns), forward, backward, dtype=float)
    u, sigma, v = svds(matrix, count, solver="propack", maxiter=10 * count + 20, random_state=0)
    t = np.arange(1, n + 1)
    weights = np.minimum(np.minimum(t, t[::-1]), min(window, columns))
    parts = np.empty((count, width, n))
    for i in range(count):
        product = fft.rfft(u[:, i] * sigma[i], size) * fft.rfft(v[i].reshape(width, -1), size)
        parts[i] = fft.irfft(product, size)[:, :n] / (weights**0.5 if output == "wcor" else weights)
    flat = parts.reshape(count, -1)
    _ = flat @ flat.T if output == "wcor" else flat.sum(axis=0)
    return np.sort(sigma)[::-1]


def ssalib(x: np.ndarray, window: int, count: int, output: str) -> np.ndarray:
    from ssalib import SingularSpectrumAnalysis

    model = SingularSpectrumAnalysis(x[:, 0], window, svd_solver="scipy_sparse", standardize=False)
    model.decompose(count)
    _ = model.wcorr(count) if output == "wcor" else model[list(range(count))]
    return np.sort(model.s_)[::-1]


def pyts(x: np.ndarray, window: int, count: int, output: str) -> np.ndarray:
    """It gives reconstructions only: no singular values and no w-correlations."""
    from pyts.decomposition import SingularSpectrumAnalysis

    SingularSpectrumAnalysis(window, groups=[[i] for i in range(count)]).transform(x.T)
    return np.empty(0)


if __name__ == "__main__":
    name, path, window, count, output, repeats = sys.argv[1:]
    data, times = np.loadtxt(path, delimiter=",", ndmin=2), []
    for _ in range(int(repeats) + 1):
        start = time.perf_counter()
        values = globals()[name](data, int(window), int(count), output)
        times.append(time.perf_counter() - start)
    status = Path("/proc/self/status").read_text()
    peak = int(status.split("VmHWM:")[1].split()[0]) / 1024
    print(statistics.median(times[1:] or times), peak, *values, sep="\n")
