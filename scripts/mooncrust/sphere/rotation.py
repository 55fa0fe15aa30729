"""Small rotations between reference frames."""

import warnings

import ducc0
import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.transform import Rotation

from mooncrust.sphere.harmonics import Harmonics
from mooncrust.sphere.transforms import threads

# Moves a mean-Earth map into the DE430 principal-axis frame of the GRAIL models.
MEAN_EARTH_TO_PRINCIPAL_AXES_ARCSEC = (-0.285, -78.580, -67.573)


def rotated(field: Harmonics, vector_arcsec: ArrayLike) -> Harmonics:
    """The field carried around an axis. The rotation vector is right-handed, in x, y and z."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Gimbal lock")  # harmless: any split of the angle works
        angles = Rotation.from_rotvec(np.divide(vector_arcsec, 3600), degrees=True).as_euler("zyz")
    return Harmonics(ducc0.sht.rotate_alm(field.alm, field.lmax, *angles, nthreads=threads()))
