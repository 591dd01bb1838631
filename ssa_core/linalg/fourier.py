"""Convolution and correlation by FFT, for rows of vectors.

One long transform falls out of the cache and is not vectorised. So a row is folded into a low,
wide table, transformed down the columns, turned by twiddle factors, and transformed along the rows
(Bailey's four-step FFT). The spectrum is left in that order, which products do not mind.

- The columns are short enough to be transformed by a matrix product. That is quicker than an FFT,
  and can skip the padding on the way in and the points that nobody reads on the way out.
- The frequencies lie halfway between the usual ones. Each then has its conjugate in another row,
  so real data need exactly half the rows. What wraps around changes its sign, and is never read.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import fft

from ..arrays import Array
from ..lazy import lazy

_HEIGHT = 32


@dataclass(frozen=True, eq=False)
class Fourier:
    """A transform of `_HEIGHT` × `width` points. Products of spectra are convolutions."""

    width: int
    dtype: np.dtype

    @classmethod
    def covering(cls, series: Array) -> "Fourier":
        # glibc hands freed blocks back to the system, and faults them in again for the next
        # transform, unless it has seen a larger one freed. That would cost a fifth of the time.
        np.empty(min(8 * len(series), 4_000_000))
        return cls(int(fft.next_fast_len(-(-len(series) // _HEIGHT), real=True)), series.dtype)

    def forward(self, rows: Array) -> Array:
        """The spectrum of each row, padded with zeros."""
        count, length = rows.shape
        height = -(-length // self.width)
        if length < height * self.width:
            rows = np.concatenate([rows, np.zeros((count, height * self.width - length))], axis=1)
        down = _column_transforms(self.dtype)[0][:height]
        table = (rows.reshape(count, height, self.width).mT @ down).view(complex)
        table *= self._twiddles
        return np.fft.fft(table, axis=1, out=table)

    def inverse(self, spectra: Array, length: int) -> Array:
        """The first `length` points of rows from their spectra, which are overwritten."""
        return self.from_conjugates(np.conjugate(spectra, out=spectra), length)

    def from_conjugates(self, table: Array, length: int) -> Array:
        """As `inverse`, from the conjugates of the spectra, which the same twiddle factors serve."""
        np.fft.fft(table, axis=1, norm="forward", out=table)
        table *= self._twiddles
        up = _column_transforms(self.dtype)[1][: -(-length // self.width)]
        return (up @ table.view(self.dtype).mT).reshape(len(table), -1)[:, :length].conj()

    @lazy
    def _twiddles(self) -> Array:
        return _waves(self.width, _HEIGHT * self.width, self.dtype)


def _waves(points: int, size: int, dtype: np.dtype) -> Array:
    """Point × frequency: exp(−2πi t (k + ½) / size), for the frequencies of a column."""
    halves = 2 * np.arange(_HEIGHT if dtype.kind == "c" else _HEIGHT // 2) + 1
    # Whole turns are dropped in integers, since a large angle would lose its last digits.
    angles = (np.outer(np.arange(points), halves) + size) % (2 * size) - size
    return np.exp(-1j * np.pi / size * angles)


@cache
def _column_transforms(dtype: np.dtype) -> tuple[Array, Array]:
    """There and back. For real data they hold real and imaginary parts side by side."""
    waves = _waves(_HEIGHT, _HEIGHT, dtype)
    return waves.view(dtype), waves.conj().view(dtype).conj() / waves.shape[1]
