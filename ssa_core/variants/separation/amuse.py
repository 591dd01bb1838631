"""SSA-AMUSE (Golyandina and Lomtev, 2016): independent components, by their autocorrelation."""

import numpy as np

from ...errors import SsaError, whole_number
from ...text.translation import tr
from .nested import GroupSum, SeparationOptions, Split


def amuse(total: GroupSum, options: SeparationOptions) -> Split:
    """The terms whose right vectors are uncorrelated, both at once and `lag` steps apart.

    A cycle of frequency ω has the autocorrelation cos(ω lag) whatever its strength.
    """
    from scipy.linalg import eigh

    lag = whole_number("lag", options.lag, 1)
    starts, channel = total.matrix.starts, total.channel_of
    paired = (starts[lag:] - starts[:-lag] == lag) & (channel[lag:] == channel[:-lag])
    early, late = total.q[:, :-lag][:, paired], total.q[:, lag:][:, paired]
    covariance = early @ early.T + late @ late.T
    if np.linalg.matrix_rank(covariance) < len(covariance):
        raise SsaError(
            tr(
                "Too few windows lie {lag} apart to tell these components from one another. "
                "Choose a shorter window or lag.",
                lag=lag,
            )
        )
    unmixing = eigh(early @ late.T + late @ early.T, covariance)[1][:, ::-1]
    return Split(total.core @ np.linalg.inv(unmixing).T)
