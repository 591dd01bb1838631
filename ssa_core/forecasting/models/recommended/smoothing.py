"""The members that follow the level: Theta and the damped trend.

Both are exponential smoothing. With e the error one step ahead, the level moves by φ·slope + α·e
and the slope becomes φ·slope + β·e. Settings (α, β, φ) are averaged by their likelihood.
"""

from functools import lru_cache
from itertools import product

import numpy as np

from ....arrays import Array, frozen, ratio
from .filtering import filtered
from .member import Member, Task

Settings = tuple[tuple[float, float, float], ...]

_THETA = tuple((alpha, 0.0, 0.0) for alpha in (0.03, 0.12, 0.25, 0.45, 0.7, 0.99))
_SLOPES = ((0.01, 0.98), (0.12, 0.93), (0.55, 0.82))  # β/α and φ
_FADING = [(a, a * share, phi) for a, (share, phi) in product((0.1, 0.3, 0.6, 0.99), _SLOPES)]
_STRAIGHT = [(0.0, 0.0, 1.0)]  # the least-squares line
_DAMPED = tuple(_FADING + _STRAIGHT)
_SLOPE_VARIANCE = 2.0  # times that of a random walk's mean step


def theta(task: Task) -> Member:
    """Simple smoothing, with a drift of half the least-squares slope (Hyndman and Billah, 2003)."""
    return _smoothed(task, _THETA, task.slope / 2)


def damped_trend(task: Task) -> Member:
    """A local slope that fades (Gardner and McKenzie, 1985)."""
    return _smoothed(task, _DAMPED, 0.0)


def _smoothed(task: Task, settings: Settings, drift: float) -> Member:
    n = len(task.anomalies)
    known = task.change + drift * np.arange(len(task.change))
    z = task.unscaled - known[:n]
    precision = ratio(np.ones(len(task.spreads)), task.spreads)
    alpha, beta, phi = np.array(settings).T[:, :, None]
    predicted = _predictions(z, settings)
    errors = z - predicted[:, :-1]
    levels = z - (1 - alpha) * errors
    slopes = predicted[:, 1:] - levels

    counted = np.append(task.seen[0], task.pairs(1))
    count = counted.sum()
    squares = np.vecdot(errors * (precision[:n] ** 2 * counted), errors) / count + 1e-30
    shares = (squares.min() / squares) ** (count / 2)
    shares /= shares.sum()

    # Setting × distance − 1: how many times the next step's slope has been added by then.
    growth = np.cumsum(phi ** np.arange(max(task.ahead[-1], task.judged[-1])), axis=1)
    ends = levels[:, -1:] + slopes[:, -1:] * growth[:, task.ahead - 1]
    centre = shares @ ends

    fitted = min(4 if beta.any() else 3, count / 3)
    optimism = (count + fitted) / (count - fitted)
    earlier = shares @ levels + (shares * growth[:, task.judged - 1].T) @ slopes
    targets = z + (task.change - task.change_elsewhere)[:n]
    loss = []
    for distance, forecasts in zip(task.judged, earlier, strict=True):
        missed = (targets[distance:] - forecasts[:-distance]) * precision[distance:n]
        missed = missed[task.pairs(distance)]
        loss.append(missed @ missed / len(missed))

    responses = alpha + beta * phi * growth
    accrued = (1 + np.cumsum(responses**2, axis=1) - responses**2)[:, task.ahead - 1]
    # The slope is an estimate too, and its error grows with the distance.
    accrued += _SLOPE_VARIANCE * (alpha * task.ahead) ** 2 / n
    rows = n - 1 + task.ahead
    scatter = ((ends - centre) * precision[rows]) ** 2
    return Member(
        centre=(centre + known[rows]) * precision[rows],
        variance=shares @ (optimism * squares[:, None] * accrued + scatter),
        loss=optimism * np.array(loss),
        innovations=shares @ errors[:, 1:] * precision[1:n],
    )


def _predictions(z: Array, settings: Settings) -> Array:
    """Setting × row, to one past the last: forecasts one step ahead, from the best first state.

    The errors are z filtered by (1 − B)(1 − φB) / (1 + (α + φβ − 1 − φ)B + φ(1 − α)B²), plus the
    filter's free response to its first state, which least squares finds.
    """
    extended = np.append(z, 0.0)
    errors = filtered(np.convolve(extended, [1, -1])[:-1], _feedback(settings))
    errors[:, 1:] -= np.array(settings)[:, 2:] * errors[:, :-1]
    free = _free_responses(settings, 2 ** len(z).bit_length())[..., : len(extended)]
    known = free[..., :-1]
    products = np.vecdot(known[:, :, None], known[:, None])
    first = np.linalg.solve(products, np.vecdot(known, errors[:, None, :-1])[..., None])
    return np.asarray(extended - errors + (first.mT @ free)[:, 0])


@lru_cache
def _feedback(settings: Settings) -> Array:
    """Each setting's denominator, after its leading 1."""
    return frozen(np.array([(a + phi * b - 1 - phi, phi * (1 - a)) for a, b, phi in settings]))


@lru_cache(maxsize=8)
def _free_responses(settings: Settings, length: int) -> Array:
    """Setting × state × row. They do not depend on the data."""
    states = 2 if any(phi for _, _, phi in settings) else 1
    impulses = np.eye(states, length) + 1e-100  # a response that decays to subnormals is slow
    return frozen(
        np.stack([filtered(impulse, _feedback(settings)) for impulse in impulses], axis=1)
    )
