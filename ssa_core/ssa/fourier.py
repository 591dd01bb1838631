"""Circular convolution and correlation by FFT, for rows of vectors."""

from dataclasses import dataclass

from scipy import fft

from ..arrays import Array


@dataclass(frozen=True)
class Fourier:
    """A transform of one length. Products of spectra are circular convolutions."""

    size: int

    @classmethod
    def covering(cls, length: int) -> "Fourier":
        return cls(int(fft.next_fast_len(length, real=True)))

    def forward(self, rows: Array) -> Array:
        """The spectrum of each row, padded with zeros to `size`."""
        return fft.rfft(rows, self.size)

    def inverse(self, spectra: Array) -> Array:
        """Rows from their spectra, which are overwritten."""
        return fft.irfft(spectra, self.size, overwrite_x=True)
