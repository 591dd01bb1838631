"""SSA and PAR(p) written as the textbooks have them: slow, dense and independent of ssa_core."""

import numpy as np


def sine(period, n, phase=0.0):
    return np.sin(2 * np.pi * np.arange(n) / period + phase)


def noise(n, seed=0):
    return np.random.default_rng(seed).standard_normal(n)


def red_noise(n, phi, seed=0):
    x = noise(n + 200, seed)
    for t in range(1, len(x)):
        x[t] += phi * x[t - 1]
    return x[200:]


def hankel(x, window):
    return np.array([x[i : i + len(x) - window + 1] for i in range(window)])


def diagonal_average(matrix):
    rows, columns = matrix.shape
    return np.array([matrix[::-1].diagonal(k).mean() for k in range(1 - rows, columns)])


def ssa(channels, window, stacking="horizontal"):
    """Singular values, and a function from components to one reconstruction a channel."""
    axis = int(stacking == "horizontal")
    longest = max(map(len, channels))
    blocks = [hankel(x, window if axis else window - longest + len(x)) for x in channels]
    u, sigma, vt = np.linalg.svd(np.concatenate(blocks, axis), full_matrices=False)
    cuts = np.cumsum([block.shape[axis] for block in blocks])[:-1]

    def reconstruct(components):
        at = np.array(components) - 1
        return [diagonal_average(b) for b in np.split(u[:, at] * sigma[at] @ vt[at], cuts, axis)]

    return sigma, reconstruct


def wcorrelation(a, b, window):
    n = len(a)
    w = np.array([min(t, window, n - window + 1, n - t + 1) for t in range(1, n + 1)])
    return w @ (a * b) / np.sqrt((w @ a**2) * (w @ b**2))


def par(y, period, first_season, max_order):
    """Standardised coefficients by season, with the last significant lag as the order."""
    years = -(-len(y) // period)
    season = (np.arange(len(y)) + first_season - 1) % period
    d = y - np.array([y[season == m].mean() for m in range(period)])[season]
    z = d / np.array([np.sqrt((d[season == m] ** 2).sum() / years) for m in range(period)])[season]

    def acf(m, k):
        return sum(z[t] * z[t - k] for t in range(k, len(y)) if season[t] == m % period) / years

    def fit(m, p):
        lags = range(1, p + 1)
        matrix = [[acf(m - min(i, j), abs(i - j)) for j in lags] for i in lags]
        return np.linalg.solve(matrix, [acf(m, i) for i in lags])

    def order(m):
        lags = range(1, max_order + 1)
        return max((k for k in lags if abs(fit(m, k)[-1]) >= 1.96 / np.sqrt(years)), default=1)

    return [fit(m, order(m)) for m in range(period)]
