"""Crustal thickness with laterally varying density (Wieczorek et al. 2013, eqs. 18 to 22)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mooncrust.errors import ConvergenceError
from mooncrust.gravity.field import GravityField
from mooncrust.gravity.relief import (
    equivalent_sheet,
    gravity_of_powers,
    height_powers,
    relief_powers,
    sheet_gravity,
    shell_gravity,
)
from mooncrust.sphere.filters import minimum_amplitude
from mooncrust.sphere.harmonics import Harmonics
from mooncrust.sphere.transforms import Grid, evaluate

APOLLO_12_AND_14 = (np.array([-3.01, -3.65]), np.array([-23.42, -17.47]))
POWERS = 7
LEAST_WEIGHT = 1e-4  # of the filter, in the degrees where the higher powers are summed
MAX_ITERATIONS = 200
MAX_RELIEF = 500e3


def surface_powers(shape: Harmonics, density: Harmonics, lmax: int) -> list[Harmonics]:
    return [term for _, term in relief_powers(shape.truncated(3 * lmax), lmax, POWERS, density)]


@dataclass(frozen=True)
class Crust:
    """A solution. `moho` is the radius of the crust's base."""

    moho: Harmonics
    thickness: Harmonics
    mantle_density: float

    @cached_property
    def map(self) -> np.ndarray:
        return Grid.resolving(self.thickness.lmax).synthesise(self.thickness)

    @property
    def at_apollo(self) -> float:
        return float(evaluate(self.thickness, *APOLLO_12_AND_14).mean())


@dataclass(frozen=True)
class CrustModel:
    """What is known before the crust's mean thickness and the mantle's density are chosen.

    Parameters
    ----------
    density, porosity
        The crust has `density` × (1 − `porosity`).
    lmax, filter_degree
        The degree of the solution, and the one where the minimum-amplitude filter is ½.
    porous_depth
        If given, only a layer this thick, which follows the surface, is porous.
    surface_powers
        If given, those of `shape` and `density`. They are the slowest step, and models share them.
    """

    gravity: GravityField
    shape: Harmonics
    density: Harmonics
    porosity: float
    lmax: int
    filter_degree: int
    porous_depth: float | None = None
    surface_powers: Sequence[Harmonics] = ()

    @cached_property
    def base_density(self) -> Harmonics:
        return self.density if self.porous_depth else self.density * (1 - self.porosity)

    @cached_property
    def bouguer(self) -> GravityField:
        """Gravity less that of the surface relief, and of the porous layer if there is one."""
        terms = self.surface_powers or surface_powers(self.shape, self.density, self.lmax)
        radius = self.shape.mean
        anomaly = self.gravity.truncated(self.lmax)
        anomaly -= gravity_of_powers(enumerate(terms, 1), radius) * (1 - self.porosity)
        if self.porous_depth:
            floor = radius - self.porous_depth
            anomaly -= gravity_of_powers(enumerate(terms, 1), floor) * self.porosity
            anomaly += shell_gravity(self.density * self.porosity, radius, floor, self.lmax)
        return anomaly

    def invert(
        self,
        mean_thickness: float,
        mantle_density: float,
        start: Crust | None = None,
        tolerance: float = 5.0,
    ) -> Crust:
        """Iterate until no point moves by `tolerance` metres. Thickness may come out negative."""
        surface, base = self.shape.mean, self.shape.mean - mean_thickness
        # Fine enough for the division by a contrast that varies from place to place.
        grid = Grid.gauss(3 * self.lmax // 2)
        contrast = mantle_density - grid.synthesise(self.base_density)
        if contrast.min() <= 0:
            raise ConvergenceError(
                f"the crust is up to {-contrast.min():.0f} kg/m³ denser than the mantle of "
                f"{mantle_density:.0f} kg/m³"
            )
        anomaly = self.bouguer - shell_gravity(self.base_density, surface, base, self.lmax)
        sheet = anomaly.at(base).filtered(1 / sheet_gravity(self.lmax))
        weights = minimum_amplitude(self.lmax, self.filter_degree, surface / base)

        # The filter leaves the relief so smooth that its powers hardly alias on a coarser one.
        passed = int(np.flatnonzero(weights >= LEAST_WEIGHT)[-1])
        coarse = Grid.gauss(self.lmax)
        coarse_contrast = mantle_density - coarse.synthesise(self.base_density.truncated(self.lmax))

        def update(guess: Harmonics, height: np.ndarray) -> Harmonics:
            """Eq. 20, from relief and its values. Degree 0 is not fitted, and keeps its value."""
            powers = height_powers(
                coarse.synthesise(guess), coarse_contrast, coarse, passed, POWERS, 2
            )
            higher = equivalent_sheet(powers, base)
            mass = (sheet - higher).filtered(weights).without_mean()
            mass += Grid(grid.rings, 1).analyse((height * contrast).mean(axis=1, keepdims=True), 0)
            return grid.analyse(grid.synthesise(mass) / contrast, self.lmax).without_mean()

        first_order = sheet.filtered(weights) * (1 / (mantle_density - self.base_density.mean))
        guess = (start.moho if start else first_order).without_mean()
        height = grid.synthesise(guess)
        share, last = 0.5, None  # eqs. 21 and 22 always take half of a step
        for _ in range(MAX_ITERATIONS):
            relief = update(guess, height)
            step = grid.synthesise(relief) - height
            if (largest := np.abs(step).max()) < tolerance:
                moho = relief + Harmonics.constant(base)
                return Crust(moho, self.shape.resized(self.lmax) - moho, mantle_density)
            if not largest < MAX_RELIEF:
                break
            if last is not None:  # Aitken's share takes fewer
                change = step - last
                share = np.clip(-share * np.vdot(last, change) / np.vdot(change, change), 0.3, 1)
            guess += (relief - guess) * share
            height, last = height + share * step, step
        raise ConvergenceError(
            f"the iteration diverged (its last step moved the Moho by {largest / 1e3:.3g} km); "
            "lower filter_degree, or raise mantle_density"
        )

    def solve(
        self, apollo: float, minimum: float, mean_thickness: float, mantle_density: float
    ) -> Crust:
        """The crust that is `apollo` thick at the Apollo 12 and 14 sites, and `minimum` at least.

        Broyden's method, from the given mean thickness and mantle density. Relief on the Moho is
        nearly linear in the inverse density contrast, so that is the second unknown.
        """
        contrast = mantle_density - self.base_density.mean
        crust = None

        def miss(unknowns: np.ndarray) -> np.ndarray:
            nonlocal crust
            mantle = self.base_density.mean + contrast / unknowns[1]
            crust = self.invert(mean_thickness * unknowns[0], mantle, crust, tolerance=2.0)
            return np.array([crust.at_apollo - apollo, crust.map.min() - minimum])

        unknowns = np.ones(2)
        residual = miss(unknowns)
        jacobian = np.column_stack(
            [(miss(unknowns - 0.03 * e) - residual) / -0.03 for e in np.eye(2)]
        )
        for _ in range(25):
            step = -np.linalg.solve(jacobian, residual)
            step *= min(1, 0.3 / np.abs(step / unknowns).max())
            unknowns, previous = unknowns + step, residual
            residual = miss(unknowns)
            if crust and np.abs(residual).max() < 20:
                return crust
            jacobian += np.outer(residual - previous - jacobian @ step, step) / (step @ step)
        raise ConvergenceError("no mean thickness and mantle density meet both constraints")
