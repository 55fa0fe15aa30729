"""A regular mesh of prisms, whose gravity is one convolution for each layer."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import fft

from mooncrust.gravity.prisms import prism_gravity
from mooncrust.sphere.transforms import threads


@dataclass(frozen=True)
class Mesh:
    """`across` × `across` × `layers` cells. Data lie on the top face, over each cell's centre.

    Models are indexed by depth, north and east.
    """

    across: int
    layers: int
    cell: float
    thickness: float

    @property
    def centres(self) -> np.ndarray:
        return self.cell * (np.arange(self.across) - (self.across - 1) / 2)

    @property
    def depths(self) -> np.ndarray:
        return self.thickness * (np.arange(self.layers) + 0.5)

    @property
    def padded(self) -> int:
        """Wide enough that no convolution wraps around."""
        return fft.next_fast_len(2 * self.across, real=True)

    @cached_property
    def kernel(self) -> np.ndarray:
        """The spectrum of one cell's gravity, by layer. It is real, since the cell is symmetric."""
        edges = self.cell * (np.arange(self.padded // 2 + 2) - 0.5)
        quadrant = prism_gravity(edges, edges, self.thickness * np.arange(self.layers + 1))
        lag = np.minimum(np.arange(self.padded), self.padded - np.arange(self.padded))
        return np.array([fft.rfft2(layer[np.ix_(lag, lag)]).real for layer in quadrant])

    def to_spectrum(self, values: np.ndarray) -> np.ndarray:
        # One axis at a time, so that the rows of padding are never transformed.
        rows = fft.rfft(values, self.padded, workers=threads())
        return fft.fft(rows, self.padded, axis=-2, workers=threads(), overwrite_x=True)

    def from_spectrum(self, spectrum: np.ndarray) -> np.ndarray:
        rows = fft.ifft(spectrum, axis=-2, workers=threads(), overwrite_x=True)[
            ..., : self.across, :
        ]
        return fft.irfft(rows, self.padded, workers=threads())[..., : self.across]

    def gravity(self, density: np.ndarray) -> np.ndarray:
        """In m/s², from density contrasts in kg/m³."""
        return self.from_spectrum(np.sum(self.kernel * self.to_spectrum(density), axis=0))
