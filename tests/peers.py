"""Our problems, put to other libraries. The tests and the benchmark share these."""

import numpy as np
import pyshtools as sh

from mooncrust.sphere.harmonics import Harmonics
from synthetic import GM


def ctplanet_moho(model, mean_thickness, mantle_density):
    from ctplanet import pyMohoRho

    field = model.gravity.truncated(model.lmax)
    potential = field.coefficients.filtered(field.radius**2 / GM / (field.coefficients.degrees + 1))
    lmax = 2 * model.lmax  # of its grid, which must be finer than the solution
    moho = pyMohoRho(
        sh.SHGravCoeffs.from_array(potential.to_cilm(), GM, field.radius),
        sh.SHCoeffs.from_array(model.shape.resized(lmax).to_cilm()),
        sh.SHCoeffs.from_array(model.density.resized(lmax).to_cilm()),
        model.porosity,
        lmax,
        mantle_density,
        mean_thickness,
        filter_type=1,
        half=model.filter_degree,
        nmax=7,
        delta_max=5.0,
        lmax_calc=model.lmax,
        quiet=True,
    )
    return Harmonics.from_cilm(moho.coeffs)


def choclo_gravity(east, north, prisms, densities):
    """Downward gravity at height zero. A prism is its west, east, south, north, bottom and top."""
    from choclo.prism import gravity_u

    upward = np.vectorize(gravity_u)
    return -sum(
        upward(east, north, 0.0, *box, own) for box, own in zip(prisms, densities, strict=True)
    )
