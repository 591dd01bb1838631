"""The trajectory matrix as an operator: multiply, multiply by the transpose, average back.

The data lie on one line, and the matrix is X[i, j] = line[lags[i] + starts[j]]. One series,
channels laid end to end, and series with gaps differ only in `lags` and `starts`. Vectors are
the rows of 2-D arrays throughout, so that each is contiguous for the FFT.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..arrays import Array, ratio
from ..memory import lazy
from .fourier import Fourier

# Vectors are transformed, and columns built, this many numbers at a time.
_BATCH = 1 << 21


@dataclass(frozen=True, eq=False)
class Trajectory:
    """`line` holds zeros at gaps; `lags` and `starts` are rising offsets that avoid them."""

    line: Array
    lags: Array
    starts: Array

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.lags), len(self.starts)

    def transposed(self) -> "Trajectory":
        return Trajectory(self.line, self.starts, self.lags)

    def over(self, line: Array) -> "Trajectory":
        """The same embedding of other data."""
        return Trajectory(line, self.lags, self.starts)

    def multiply(self, vectors: Array) -> Array:
        """X v for each row v."""
        return self._correlate(vectors, self.starts, self.lags)

    def multiply_transposed(self, vectors: Array) -> Array:
        """Xᵀ u for each row u."""
        return self._correlate(vectors, self.lags, self.starts)

    def column_blocks(self) -> Iterator[Array]:
        """The columns of X, as rows, in blocks of bounded size."""
        size = max(_BATCH // len(self.lags), 2 * len(self.lags))
        for first in range(0, len(self.starts), size):
            starts = self.starts[first : first + size]
            if _is_leading(self.lags):
                yield sliding_window_view(self.line, len(self.lags))[starts]
            else:
                yield self.line[starts[:, None] + self.lags]

    def average(self, left: Array, right: Array) -> Array:
        """The line nearest to Σ leftᵢ rightᵢᵀ: each anti-diagonal's mean, 0 where there is none."""
        total = np.zeros_like(self._spectrum)
        for rows in self.batches(len(left)):
            total += self._convolved(left[rows], right[rows]).sum(axis=0)
        return self._averaged(total[None])[0]

    def average_each(self, left: Array, right: Array) -> Array:
        """One line for each rank-one matrix leftᵢ rightᵢᵀ."""
        lines = np.empty((len(left), len(self.line)), dtype=self.line.dtype)
        for rows in self.batches(len(left)):
            lines[rows] = self._averaged(self._convolved(left[rows], right[rows]))
        return lines

    def batches(self, count: int) -> Iterator[slice]:
        """Slices of `count` vectors, few enough in each to transform together."""
        size = max(2, _BATCH // 4 // len(self.line))
        return (slice(first, first + size) for first in range(0, count, size))

    @lazy
    def weights(self) -> Array:
        """How many entries stand for each point: min(t, L, K, N − t + 1) for one whole series."""
        n, (rows, columns) = len(self.line), self.shape
        if _is_leading(self.lags) and _is_leading(self.starts) and rows + columns - 1 == n:
            t = np.arange(1.0, n + 1)
            return np.minimum(np.minimum(t, t[::-1]), min(rows, columns))
        counts = self._convolved(np.ones((1, rows)), np.ones((1, columns)))
        return np.abs(np.rint(self._fourier.inverse(counts)[0, :n].real))

    @property
    def energy(self) -> float:
        """The squared Frobenius norm of X."""
        return float(self.weights @ np.abs(self.line) ** 2)

    @lazy
    def _fourier(self) -> Fourier:
        return Fourier.covering(self.line)

    @lazy
    def _spectrum(self) -> Array:
        return self._fourier.forward(self.line[None])[0]

    def _correlate(self, vectors: Array, placed_at: Array, read_at: Array) -> Array:
        products = np.empty((len(vectors), len(read_at)), dtype=self.line.dtype)
        for rows in self.batches(len(vectors)):
            spectra = self._fourier.forward(_placed(vectors[rows].conj(), placed_at))
            np.conjugate(spectra, out=spectra)
            spectra *= self._spectrum
            sums = self._fourier.inverse(spectra)
            products[rows] = sums[:, : len(read_at)] if _is_leading(read_at) else sums[:, read_at]
        return products

    def _convolved(self, left: Array, right: Array) -> Array:
        spectra = self._fourier.forward(_placed(left, self.lags))
        spectra *= self._fourier.forward(_placed(right, self.starts))
        return spectra

    def _averaged(self, spectra: Array) -> Array:
        return ratio(self._fourier.inverse(spectra)[:, : len(self.line)], self.weights)


def _is_leading(offsets: Array) -> bool:
    """Whether rising offsets are 0, 1, 2, …, so that a slice can stand for them."""
    return bool(offsets[-1] == len(offsets) - 1)


def _placed(vectors: Array, offsets: Array) -> Array:
    if _is_leading(offsets):
        return vectors
    spread = np.zeros((len(vectors), offsets[-1] + 1), dtype=vectors.dtype)
    spread[:, offsets] = vectors
    return spread
