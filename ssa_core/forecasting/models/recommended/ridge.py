"""The member that returns to the climate: for each distance ahead, a ridge regression."""

import numpy as np

from ....arrays import Array
from .filtering import filtered
from .member import Member, Task

# Each regressor's scale is its prior: the smaller the scale, the harder ridge shrinks it.
_LATEST, _LEVEL, _OTHER_SERIES, _SSA = 3.0, 0.2, 0.45, 0.4
_MEMORIES = (3, 8, 24, 72)  # of the exponential means, in steps
_WINDOW, _COMPONENTS = 60, 4
_PENALTY, _PENALTY_GROWTH = 25.0, 0.7  # the growth allows for overlapping errors
_LEAST_PAIRS = 8


def shared_regressors(anomalies: Array) -> Array:
    """A constant, and the latest state of all series as their leading principal components."""
    n, width = anomalies.shape
    constant = np.full((n, 1), _LEVEL)
    if width == 1:
        return constant
    leading = np.linalg.eigh(anomalies.T @ anomalies)[1][:, -_COMPONENTS:]
    state = _OTHER_SERIES * np.sqrt(leading.shape[1] / width) * anomalies @ leading
    return np.column_stack(
        [constant, state, _exponential_means(state.T, _MEMORIES[:1] * state.shape[1]).T]
    )


def ridge(task: Task, shared: Array, angle: Array) -> Member:
    """`angle` is each row's place in the main cycle."""
    z = task.anomalies
    padded = np.concatenate([z[:1], z[:1], z])
    lags = [_LATEST * z, padded[1:-1], padded[:-2]]
    turning = [z * np.cos(angle), z * np.sin(angle)] if angle.any() else []
    memories = _exponential_means(z, _MEMORIES)
    regressors = np.vstack([*lags, *turning, memories, *_oscillations(z), shared.T]).T
    distances = np.union1d(task.ahead, task.judged)
    weights, variance = _direct(task, regressors, distances)
    ahead, judged = np.searchsorted(distances, task.ahead), np.searchsorted(distances, task.judged)
    innovations = z[1:] - regressors[:-1] @ weights[0]
    return Member(weights[ahead] @ regressors[-1], variance[ahead], variance[judged], innovations)


def _exponential_means(z: Array, memories: tuple[int, ...]) -> Array:
    """Memory × time, of one series or of one for each memory."""
    gains = 1 / np.array(memories)[:, None]
    return filtered(gains * z, gains - 1)


def _oscillations(z: Array) -> list[Array]:
    """Toeplitz SSA's leading principal components, each from the window that ends at its time.

    They carry cycles that the seasons do not, such as the sunspots' eleven years.
    """
    from scipy.linalg import eigh, toeplitz

    if len(z) < 3 * _WINDOW:
        return []
    covariances = np.correlate(np.append(z, np.zeros(_WINDOW - 1)), z, "valid")
    leading = (_WINDOW - _COMPONENTS, _WINDOW - 1)
    vectors = eigh(toeplitz(covariances), subset_by_index=leading)[1] * _SSA / np.sqrt(_WINDOW)
    return [np.convolve(z, vector)[: len(z)] for vector in vectors.T]


def _direct(task: Task, regressors: Array, distances: Array) -> tuple[Array, Array]:
    """The coefficients (distance × regressor), and the variance of a new error at each distance."""
    z, width = task.anomalies, regressors.shape[1]
    # Where there is nothing to learn from, the climate stands.
    weights = np.zeros((len(distances), width))
    variance = np.full(len(distances), np.mean(z[task.seen] ** 2))
    reached = distances[distances < len(z)]
    sums = _sums_of_all if task.seen.all() else _sums_of_seen
    products, counts = sums(task, regressors, reached)
    learnt = np.flatnonzero(counts >= _LEAST_PAIRS)
    if len(learnt):
        weights[learnt], variance[learnt] = _solved(
            products[learnt], counts[learnt], distances[learnt]
        )
    return weights, variance


def _sums_of_seen(task: Task, regressors: Array, distances: Array) -> tuple[Array, Array]:
    """By distance: the sums of products of the regressors and, last, the target; and of how many."""
    table = np.column_stack([regressors, task.anomalies])
    products, counts = [], []
    for distance in distances:
        table[:-distance, -1] = task.anomalies[distance:]
        rows = table[:-distance][task.pairs(distance)]
        products.append(rows.T @ rows)
        counts.append(len(rows))
    return np.array(products), np.array(counts)


def _sums_of_all(task: Task, regressors: Array, distances: Array) -> tuple[Array, Array]:
    """The same without gaps, where each distance adds a few rows to those of the next farther."""
    z, (n, width) = task.anomalies, regressors.shape
    products = np.empty((len(distances), width + 1, width + 1))
    total, start = np.zeros((width, width)), 0
    for sums, distance in zip(products[::-1], distances[::-1].tolist(), strict=True):
        rows, target = regressors[start : n - distance], z[distance:]
        total, start = total + rows.T @ rows, n - distance
        sums[:-1, :-1] = total
        sums[:-1, -1] = sums[-1, :-1] = target @ regressors[:-distance]
        sums[-1, -1] = target @ target
    return products, n - distances


def _solved(products: Array, counts: Array, distances: Array) -> tuple[Array, Array]:
    """From each distance's sums of products of the regressors and, last, the target."""
    eigenvalues, vectors = np.linalg.eigh(products[:, :-1, :-1])
    moments = np.einsum("dij,di->dj", vectors, products[:, :-1, -1])

    def squared_error(penalty: Array | float) -> Array:
        explained = moments**2 * (eigenvalues + 2 * penalty) / (eigenvalues + penalty) ** 2
        return np.asarray(np.maximum(products[:, -1, -1] - explained.sum(axis=1), 0))

    # The penalty is in proportion to the noise, so a steady trend is hardly shrunk at all.
    noise = squared_error(0.01) / np.maximum(counts - moments.shape[1], counts / 3)
    penalty = (1e-8 + _PENALTY * noise * distances**_PENALTY_GROWTH)[:, None]
    weights = np.einsum("dij,dj->di", vectors, moments / (eigenvalues + penalty))
    freedom = (eigenvalues / (eigenvalues + penalty)).sum(axis=1)
    fitted = 1 + np.minimum(freedom * np.sqrt(distances), counts / 3)
    return weights, squared_error(penalty) / counts * (counts + fitted) / (counts - fitted)
