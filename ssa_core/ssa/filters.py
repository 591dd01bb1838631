"""A group as a linear filter: the weights that it gives the data, and the waves that it passes."""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from ..arrays import Array
from ..text.kinds.diagnosis import NO_MIDDLE
from ..text.notices import Notice, warn
from .decomposition import Decomposition, expansion
from .expansion import Expansion
from .numbering import Components
from .suitability import require

_POINTS_A_LOBE = 8
_LEAST_POINTS = 512


@dataclass(frozen=True, eq=False, repr=False)
class FrequencyResponse:
    """The two filters of a group, as `frequency_response` finds them.

    Attributes
    ----------
    frequencies : ndarray
        From 0 to ½, in cycles per step.
    middle, last : ndarray of complex
        The response at each. Its modulus is the gain, and its angle is negative for a delay.
    middle_coefficients : ndarray
        The 2L − 1 weights of x(t − L + 1), …, x(t + L − 1) in the reconstruction at t.
    last_coefficients : ndarray
        The L weights of the last L values, oldest first, in the reconstruction's last point.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> response = ssa.frequency_response(ssa.decompose([5] * 9, window=2), 1)
    >>> response.middle_coefficients.round(2).tolist()
    [0.25, 0.5, 0.25]
    """

    frequencies: Array
    middle: Array
    last: Array
    middle_coefficients: Array
    last_coefficients: Array

    def __repr__(self) -> str:
        return f"<FrequencyResponse of a filter with a window of {len(self.last_coefficients)}>"


def frequency_response(d: Decomposition, components: Components) -> FrequencyResponse:
    """Some components as a filter, in the middle of the record and at its last point.

    Parameters
    ----------
    d : Decomposition
        Of real series, by basic or Toeplitz SSA. It may have been separated.
    components : int or iterable of int
        Component numbers, counted from 1.

    Returns
    -------
    FrequencyResponse
        Both filters' weights, and their response at each frequency.

    Warns
    -----
    SsaWarning
        If the window is so long that no point has the middle filter.

    Notes
    -----
    The group's matrix is P X, with P = Σ uᵢ uᵢᵀ. Diagonal averaging gives x(t + k) the weight
    Σⱼ P[j, j + k] / L at every point t that lies in L windows. The last point lies in one, and its
    weights are P's last row: the only filter of the group that needs no later values.

    In MSSA each series passes through the same filter, on its own: the others have a part only in
    choosing it. L is then the length of the shared vectors. For one series it is the lesser of L
    and K. The filter was fitted to these data; other data would give another.

    See Golyandina and Zhigljavsky (2013), Singular Spectrum Analysis for Time Series, 3.9.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> x = np.sin(2 * np.pi * np.arange(119) / 12)
    >>> response = ssa.frequency_response(ssa.decompose(x, window=48), [1, 2])
    >>> np.interp([1 / 12, 1 / 6], response.frequencies, abs(response.middle)).round(2).tolist()
    [1.0, 0.0]
    """
    response, notices = filters_of(expansion(d), components)
    warn(notices)
    return response


def filters_of(
    terms: Expansion, components: Components
) -> tuple[FrequencyResponse, tuple[Notice, ...]]:
    """As `frequency_response`, with its warnings beside it."""
    require("filter", terms.traits)
    at = terms.some_positions(components)
    vectors = _filtering_vectors(terms)
    # Separated vectors are not orthogonal, so P projects along the others: Σ uᵢ wᵢᵀ.
    duals = np.linalg.pinv(vectors).T if "separated" in terms.traits else vectors
    window = vectors.shape[1]
    size = 2 * fft.next_fast_len(max(_POINTS_A_LOBE * window // 2, _LEAST_POINTS), real=True)

    middle = np.zeros(size // 2 + 1, complex)
    for position in at:
        middle += fft.rfft(vectors[position], size) * fft.rfft(duals[position], size).conj()
    middle /= window
    middle_coefficients = fft.irfft(middle.conj(), size)[np.arange(1 - window, window)]
    last_coefficients = vectors[at, -1] @ duals[at]
    last = fft.rfft(last_coefficients[::-1], size)

    response = FrequencyResponse(
        fft.rfftfreq(size), middle, last, middle_coefficients, last_coefficients
    )
    has_middle = terms.embedding.trajectory.weights.max() >= window
    return response, () if has_middle else (NO_MIDDLE(needed=2 * window - 1),)


def _filtering_vectors(terms: Expansion) -> Array:
    """The shared vectors; or the shorter ones, where the SVD of one series leaves a choice."""
    left, right = terms.triples.left, terms.triples.right
    symmetric = {"one series", "basic"} <= terms.traits and "incomplete" not in terms.traits
    return right if symmetric and right.shape[1] < left.shape[1] else left
