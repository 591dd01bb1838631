"""Circular convolution and correlation by FFT, for rows of vectors."""

from dataclasses import dataclass

from scipy import fft

from ..arrays import Array


@dataclass(frozen=True)
class Fourier:
    """A transform of one length. Products of spectra are circular convolutions."""

    size: int
    real: bool

    @classmethod
    def covering(cls, line: Array) -> "Fourier":
        return cls(int(fft.next_fast_len(len(line), real=True)), line.dtype.kind != "c")

    def forward(self, rows: Array) -> Array:
        """The spectrum of each row, padded with zeros to `size`."""
        return (fft.rfft if self.real else fft.fft)(rows, self.size)

    def inverse(self, spectra: Array) -> Array:
        """Rows from their spectra, which are overwritten."""
        return (fft.irfft if self.real else fft.ifft)(spectra, self.size, overwrite_x=True)
