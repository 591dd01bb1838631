"""The trajectory matrix as an operator: multiply, multiply by the transpose, diagonal averaging.

The data are one series, and the matrix is X[i, j] = series[lags[i] + starts[j]]: a Hankel matrix
where both are 0, 1, 2, …. Channels laid end to end, gaps and images differ only in `lags` and
`starts`. Vectors are the rows of 2-D arrays throughout, so that each is contiguous for the FFT.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..arrays import Array, ratio
from ..lazy import lazy
from ..linalg.fourier import Fourier
from ..linalg.operators import gram_by_columns
from ..linalg.threads import LONG, most_threads, on_cores

# Vectors are transformed, and columns built, this many numbers at a time.
_BATCH = 1 << 21


@dataclass(frozen=True, eq=False)
class Trajectory:
    """`series` holds zeros at gaps; `lags` and `starts` are rising offsets that avoid them."""

    series: Array
    lags: Array
    starts: Array

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.lags), len(self.starts)

    def transposed(self) -> "Trajectory":
        return Trajectory(self.series, self.starts, self.lags)

    def over(self, series: Array) -> "Trajectory":
        """The same embedding of other data."""
        return Trajectory(series, self.lags, self.starts)

    def multiply(self, vectors: Array) -> Array:
        """X v for each row v."""
        return self._map(
            lambda v: self._correlate(v, self.starts, self.lags),
            self.shape[0],
            vectors,
        )

    def multiply_transposed(self, vectors: Array) -> Array:
        """Xᵀ u for each row u."""
        return self._map(
            lambda u: self._correlate(u, self.lags, self.starts),
            self.shape[1],
            vectors,
        )

    def multiply_gram(self, vectors: Array) -> Array:
        """X Xᴴ u for each row u."""

        def there_and_back(u: Array) -> Array:
            v = self._correlate(u.conj(), self.lags, self.starts)
            return self._correlate(v.conj(), self.starts, self.lags)

        return self._map(there_and_back, self.shape[0], vectors)

    def gram(self) -> Array:
        """X Xᴴ. Along a diagonal, each run of windows only loses one product and gains one."""
        if not _is_leading(self.lags):
            return gram_by_columns(self)
        breaks = np.flatnonzero(np.diff(self.starts) > 1)
        windows = sliding_window_view(self.series, len(self.lags) - 1)
        lost = windows[self.starts[np.r_[0, breaks + 1]]]
        gained = windows[self.starts[np.r_[breaks, -1]] + 1]
        gram = np.empty((len(self.lags),) * 2, self.series.dtype)
        gram[:, 0] = self.multiply(self.series[None, self.starts].conj())[0]
        gram[0] = gram[:, 0].conj()
        gram[1:, 1:] = np.r_[gained, -lost].T @ np.r_[gained, lost].conj()
        for above, row in zip(gram[:-1, :-1], gram[1:, 1:], strict=True):
            row += above
        return gram

    def likely_vectors(self, count: int) -> Array:
        """Windows of the series with its strongest frequencies made far stronger: a solver's start."""
        power = self._spectrum.real**2 + self._spectrum.imag**2
        power /= power.max() or 1
        sharpened = self._fourier.from_conjugates(
            (self._spectrum * (power * power))[None], len(self.series)
        )[0]
        return np.array(
            [sharpened[self.lags + self.starts[at % len(self.starts)]] for at in range(count)]
        )

    def column_blocks(self) -> Iterator[Array]:
        """The columns of X, as rows, in blocks of bounded size."""
        size = max(_BATCH // len(self.lags), 2 * len(self.lags))
        for first in range(0, len(self.starts), size):
            starts = self.starts[first : first + size]
            if _is_leading(self.lags):
                yield sliding_window_view(self.series, len(self.lags))[starts]
            else:
                yield self.series[starts[:, None] + self.lags]

    def diagonal_average(self, left: Array, right: Array) -> Array:
        """The mean of each anti-diagonal of Σ leftᵢ rightᵢᵀ, and 0 at a point that has none."""

        def summed(rows: slice) -> Array:
            return self._convolved(left[rows], right[rows]).sum(axis=0)

        total = np.zeros_like(self._spectrum)
        batches, at_once = list(self.batches(len(left))), most_threads()
        for first in range(0, len(batches), at_once):
            for spectrum in on_cores(summed, batches[first : first + at_once]):
                total += spectrum
        return self._averaged(total[None])[0]

    def diagonal_averages(self, left: Array, right: Array) -> Array:
        """One series for each rank-one matrix leftᵢ rightᵢᵀ."""
        return self._map(
            lambda u, v: self._averaged(self._convolved(u, v)), len(self.series), left, right
        )

    def batches(self, count: int) -> Iterator[slice]:
        """Slices of `count` vectors, few enough in each to transform together."""
        size = 1 if len(self.series) >= LONG else _BATCH // 16 // len(self.series)
        return (slice(first, first + size) for first in range(0, count, size))

    @lazy
    def weights(self) -> Array:
        """How many entries stand for each point: min(t, L, K, N − t + 1) for one whole series."""
        n, (rows, columns) = len(self.series), self.shape
        if _is_leading(self.lags) and _is_leading(self.starts) and rows + columns - 1 == n:
            t = np.arange(1.0, n + 1)
            return np.minimum(np.minimum(t, t[::-1]), min(rows, columns))
        counts = self._convolved(np.ones((1, rows)), np.ones((1, columns)))
        return np.abs(np.rint(self._fourier.inverse(counts, n)[0].real))

    @lazy
    def energy(self) -> float:
        """The squared Frobenius norm of X."""
        return float(np.einsum("i,i,i", self.weights, self.series, self.series.conj()).real)

    @lazy
    def _fourier(self) -> Fourier:
        return Fourier.covering(self.series)

    @lazy
    def _spectrum(self) -> Array:
        """The conjugate of the series's spectrum."""
        return self._fourier.forward(self.series[None])[0].conj()

    def _map(self, work: Callable[..., Array], length: int, *vectors: Array) -> Array:
        """`work` of the vectors, batch by batch; it gives a row of `length` for each."""
        results = np.empty((len(vectors[0]), length), dtype=self.series.dtype)

        def fill(rows: slice) -> None:
            results[rows] = work(*(each[rows] for each in vectors))

        _ = self._spectrum  # or every core would compute it
        on_cores(fill, list(self.batches(len(results))))
        return results

    def _correlate(self, vectors: Array, given: Array, wanted: Array) -> Array:
        """Σⱼ series[wanted[i] + given[j]] v[j] for each row v."""
        spectra = self._fourier.forward(_placed(vectors.conj(), given))
        spectra *= self._spectrum
        return _read(self._fourier.from_conjugates(spectra, wanted[-1] + 1), wanted)

    def _convolved(self, left: Array, right: Array) -> Array:
        spectra = self._fourier.forward(_placed(left, self.lags))
        spectra *= self._fourier.forward(_placed(right, self.starts))
        return spectra

    def _averaged(self, spectra: Array) -> Array:
        return ratio(self._fourier.inverse(spectra, len(self.series)), self.weights)


def _is_leading(offsets: Array) -> bool:
    """Whether rising offsets are 0, 1, 2, …, so that a slice can stand for them."""
    return bool(offsets[-1] == len(offsets) - 1)


def _placed(vectors: Array, offsets: Array) -> Array:
    if _is_leading(offsets):
        return vectors
    spread = np.zeros((len(vectors), offsets[-1] + 1), dtype=vectors.dtype)
    spread[:, offsets] = vectors
    return spread


def _read(rows: Array, offsets: Array) -> Array:
    return rows if _is_leading(offsets) else rows[:, offsets]
