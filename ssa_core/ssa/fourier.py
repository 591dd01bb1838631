"""Circular convolution and correlation by FFT, for rows of vectors.

One long transform falls out of the cache and is not vectorised. So a long row is folded into a
table, and transformed down the columns, turned by twiddle factors, and transformed along the rows
(Bailey's four-step FFT). The spectrum is left in that order, which products do not mind.
"""

from dataclasses import dataclass
from math import isqrt

import numpy as np
from scipy import fft

from ..arrays import Array
from ..memory import lazy

FOLDED_FROM = 30_000


@dataclass(frozen=True, eq=False)
class Fourier:
    """A transform of `height` × `width` points. Products of spectra are circular convolutions."""

    height: int
    width: int
    real: bool

    @classmethod
    def covering(cls, line: Array) -> "Fourier":
        size = int(fft.next_fast_len(len(line), real=True))
        # glibc hands freed blocks back to the system, and faults them in again for the next
        # transform, unless it has seen a larger one freed. That would cost a fifth of the time.
        np.empty(min(8 * size, 4_000_000))
        widths = range(isqrt(size) if size >= FOLDED_FROM else 1, 0, -1)
        # A width that is a multiple of 64 would put a whole column in one line of the cache.
        width = next(width for width in widths if size % width == 0 and width % 64)
        return cls(size // width, width, line.dtype.kind != "c")

    def forward(self, rows: Array) -> Array:
        """The spectrum of each row, padded with zeros."""
        down = fft.rfft if self.real else fft.fft
        padded = rows
        if rows.shape[1] < self.height * self.width:
            padded = np.empty((len(rows), self.height * self.width), rows.dtype)
            padded[:, : rows.shape[1]], padded[:, rows.shape[1] :] = rows, 0
        if self.width == 1:
            return down(padded)
        table = down(padded.reshape(len(rows), self.height, self.width), axis=1)
        table *= self._twiddles[0]
        return fft.fft(table, overwrite_x=True).reshape(len(rows), -1)

    def inverse(self, spectra: Array) -> Array:
        """Rows from their spectra, which are overwritten."""
        up = fft.irfft if self.real else fft.ifft
        if self.width == 1:
            return up(spectra, self.height, overwrite_x=True)
        table = fft.ifft(spectra.reshape(len(spectra), -1, self.width), overwrite_x=True)
        table *= self._twiddles[1]
        return up(table, self.height, axis=1, overwrite_x=True).reshape(len(spectra), -1)

    @lazy
    def _twiddles(self) -> tuple[Array, Array]:
        """exp(∓2πi·row·column / size), as a product of two small tables."""
        rows, stride = self.height // 2 + 1 if self.real else self.height, isqrt(self.height)
        angles = -2j * np.pi / (self.height * self.width) * np.arange(self.width)
        coarse, fine = (
            np.exp(np.outer(at, angles)) for at in (range(0, rows, stride), range(stride))
        )
        turns = (coarse[:, None] * fine).reshape(-1, self.width)[:rows]
        return turns, turns.conj()
