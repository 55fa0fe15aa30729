"""Transforms between coefficients and values, through ducc0."""

import os
from dataclasses import dataclass
from functools import cached_property

import ducc0
import numpy as np

from mooncrust.sphere.harmonics import Harmonics

SHORT_RING = 480


def threads() -> int:
    """The job's share of the cores, or all of them outside a workflow."""
    granted = os.environ.get("OMP_NUM_THREADS", "")
    return int(granted) if granted.isdigit() else os.cpu_count() or 1


@dataclass(frozen=True)
class Grid:
    """A global grid whose rings run from north to south.

    `geometry` is ducc0's: GL (Gauss-Legendre), F1 (pixel-registered), CC (both poles) or DH
    (the north pole only).
    """

    rings: int
    columns: int
    geometry: str = "GL"
    first_longitude_deg: float = 0.0

    @classmethod
    def gauss(cls, degree: int) -> "Grid":
        """A Gauss-Legendre grid that analyses fields of this degree exactly."""
        return cls(degree + 1, ducc0.fft.good_size(2 * degree + 1, True))

    @classmethod
    def pixels(cls, rings: int) -> "Grid":
        """The grid of our maps: square pixels from 180°W."""
        return cls(rings, 2 * rings, "F1", -180 + 90 / rings)

    @classmethod
    def spaced(cls, spacing_deg: float) -> "Grid":
        return cls.pixels(round(180 / spacing_deg))

    @classmethod
    def resolving(cls, degree: int) -> "Grid":
        """Pixels at a whole number per degree of arc, four or more to the shortest wavelength."""
        return cls.pixels(180 * (2 * degree // 180 + 1))

    @property
    def lmax(self) -> int:
        """The highest degree that the grid determines."""
        by_rings = {"CC": self.rings - 2, "DH": (self.rings - 2) // 2}
        return min(by_rings.get(self.geometry, self.rings - 1), (self.columns - 1) // 2)

    @cached_property
    def _colatitudes(self) -> np.ndarray:
        if self.geometry == "GL":
            return ducc0.misc.GL_thetas(self.rings)
        return np.radians(90 - self.latitude_deg)

    @cached_property
    def _ring_weights(self) -> np.ndarray:
        return ducc0.sht.get_gridweights(self.geometry, self.rings) / self.columns

    @cached_property
    def latitude_deg(self) -> np.ndarray:
        if self.geometry == "GL":
            return 90 - np.degrees(self._colatitudes)
        step = 180 / (self.rings - (self.geometry == "CC"))
        return 90 - step * (np.arange(self.rings) + 0.5 * (self.geometry == "F1"))

    @property
    def longitude_deg(self) -> np.ndarray:
        return self.first_longitude_deg + 360 / self.columns * np.arange(self.columns)

    def _options(self) -> dict[str, object]:
        phi0 = np.radians(self.first_longitude_deg)
        return {"spin": 0, "geometry": self.geometry, "phi0": phi0, "nthreads": threads()}

    def _in_steps(self, lmax: int) -> bool:
        """One FFT of all the rings is four times as fast as ducc0's own, which has one for each.

        Its own serves where orders alias, and on short rings, where it costs little and works in
        double precision whatever the values are.
        """
        return self.columns > max(2 * lmax, SHORT_RING)

    def _turn(self, lmax: int) -> np.ndarray:
        """What moves each order from longitude zero to the first column."""
        return np.exp(1j * np.radians(self.first_longitude_deg) * np.arange(lmax + 1))

    def _ring_options(self, lmax: int) -> dict[str, object]:
        return {"lmax": lmax, "theta": self._colatitudes, "nthreads": threads()}

    def synthesise(self, field: Harmonics) -> np.ndarray:
        """The field's exact values at the nodes, however coarse the grid."""
        alm, lmax = field.alm[None], field.lmax
        if not self._in_steps(lmax):
            size = {"ntheta": self.rings, "nphi": self.columns}
            return ducc0.sht.synthesis_2d(alm=alm, lmax=lmax, **size, **self._options())[0]
        orders = np.empty((self.rings, self.columns // 2 + 1), alm.dtype)
        orders[:, lmax + 1 :] = 0
        ducc0.sht.alm2leg(alm=alm, leg=orders[None, :, : lmax + 1], **self._ring_options(lmax))
        if self.first_longitude_deg:
            orders[:, : lmax + 1] *= self._turn(lmax).astype(alm.dtype)
        return ducc0.fft.c2r(orders, [1], self.columns, forward=False, nthreads=threads())

    def synthesise_spin2(self, field: Harmonics) -> np.ndarray:
        """The two components of the spin-2 field with these gradient coefficients."""
        options = self._options() | {"spin": 2, "mode": "GRAD_ONLY"}
        return ducc0.sht.synthesis_2d(
            alm=field.alm[None], lmax=field.lmax, ntheta=self.rings, nphi=self.columns, **options
        )

    def analyse(self, values: np.ndarray, lmax: int) -> Harmonics:
        """Coefficients to degree `lmax`, at most `self.lmax`, in the precision of `values`."""
        if self.geometry == "GL" and self._in_steps(lmax) and lmax <= self.lmax:
            return self.integrated(values, lmax)
        return Harmonics(ducc0.sht.analysis_2d(map=values[None], lmax=lmax, **self._options())[0])

    def integrated(self, values: np.ndarray, lmax: int) -> Harmonics:
        """`analyse` by plain quadrature, three times as fast on pixels and as exact on Gauss's.

        On pixels it is exact while the two degrees add up to under the count of rings. Beyond
        that it errs a little, and mostly in the rings next to the poles.
        """
        return self._gathered(values, lmax, self._ring_weights.astype(values.dtype)[:, None])

    def summed(self, values: np.ndarray, lmax: int) -> Harmonics:
        """Σ values · Yₗₘ over the nodes, with no weights: the transpose of `synthesise`."""
        return self._gathered(values, lmax, 1.0)

    def _gathered(self, values: np.ndarray, lmax: int, weights: np.ndarray | float) -> Harmonics:
        if values.shape != (self.rings, self.columns):
            raise ValueError(f"values of shape {values.shape} do not lie on {self}")
        if not self._in_steps(lmax):
            options = {"map": (values * weights)[None], "lmax": lmax, **self._options()}
            return Harmonics(ducc0.sht.adjoint_synthesis_2d(**options)[0])
        orders = ducc0.fft.r2c(values, [1], nthreads=threads())[:, : lmax + 1]
        orders *= weights
        if self.first_longitude_deg:
            orders *= self._turn(lmax).conj().astype(orders.dtype)
        return Harmonics(ducc0.sht.leg2alm(leg=orders[None], **self._ring_options(lmax))[0])


def evaluate(
    field: Harmonics, latitude_deg: np.ndarray, longitude_deg: np.ndarray, accuracy: float = 1e-8
) -> np.ndarray:
    """The field at any points, to about this `accuracy` of its rms."""
    latitude, longitude = np.broadcast_arrays(
        np.asarray(latitude_deg, float), np.asarray(longitude_deg, float)
    )
    if field.lmax == 0 or latitude.size == 0:
        return np.full(latitude.shape, field.mean)
    locations = np.radians(np.stack([90.0 - latitude.ravel(), longitude.ravel() % 360.0], axis=1))
    values = ducc0.sht.synthesis_general(
        alm=field.alm[None].astype(complex, copy=False),
        spin=0,
        lmax=field.lmax,
        loc=locations,
        epsilon=accuracy,
        nthreads=threads(),
    )
    return values.reshape(latitude.shape)
