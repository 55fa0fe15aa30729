"""What it costs to treat the mesh as flat."""

import numpy as np
from scipy import fft, ndimage

from mooncrust.constants import MOON_RADIUS, G
from mooncrust.gravity.relief import shell_gravity
from mooncrust.inversion.mesh import Mesh
from mooncrust.sphere.geometry import Site, arc_deg
from mooncrust.sphere.harmonics import Harmonics
from mooncrust.sphere.transforms import Grid, evaluate

SLABS, TOP_DEGREE, OVERSAMPLING = 6, 700, 3


def flat_geometry_error(mesh: Mesh, density: np.ndarray, site: Site) -> float:
    """The rms change in a model's gravity when it is wrapped onto the sphere, relative to its rms.

    Both geometries are computed spectrally from the same smoothed slabs, so that only the geometry
    differs. They are compared inside the largest circle that fits the mesh.
    """
    size = mesh.padded
    wavenumber = (
        2 * np.pi * np.hypot(fft.fftfreq(size, mesh.cell)[:, None], fft.rfftfreq(size, mesh.cell))
    )
    degree = min(TOP_DEGREE, int(np.pi * MOON_RADIUS / mesh.cell))
    cutoff = 0.9 * degree / MOON_RADIUS
    low_pass = np.cos(np.pi / 2 * np.clip(4 * wavenumber / cutoff - 3, 0, 1)) ** 2

    grid = Grid.gauss(degree)
    reach = size * mesh.cell / 2
    rows = np.abs(grid.latitude_deg - site.latitude_deg) < arc_deg(1.5 * reach)
    east, north = site.to_plane(grid.latitude_deg[rows, None], grid.longitude_deg)
    near = np.maximum(np.abs(east), np.abs(north)) < reach
    position = (np.array([north[near], east[near]]) - mesh.centres[0]) / mesh.cell * OVERSAMPLING

    flat, curved = np.zeros((mesh.across,) * 2), Harmonics.constant(0)
    for layers in np.array_split(np.arange(mesh.layers), min(SLABS, mesh.layers)):
        top, bottom = mesh.thickness * layers[0], mesh.thickness * (layers[-1] + 1)
        spectrum = mesh.to_spectrum(density[layers].mean(axis=0)) * low_pass
        column = (
            np.exp(-wavenumber * top)
            * -np.expm1(-(wavenumber + 1e-15) * (bottom - top))
            / (wavenumber + 1e-15)
        )
        flat += mesh.from_spectrum(2 * np.pi * G * column * spectrum)

        padded = np.insert(spectrum, [size // 2] * (size * (OVERSAMPLING - 1)), 0, axis=0)
        fine = fft.irfft2(padded, (size * OVERSAMPLING,) * 2) * OVERSAMPLING**2
        band, values = np.zeros(near.shape), np.zeros((grid.rings, grid.columns))
        band[near] = ndimage.map_coordinates(fine, position, order=3, mode="grid-wrap")
        values[rows] = band
        shell = shell_gravity(
            grid.analyse(values, degree), MOON_RADIUS - top, MOON_RADIUS - bottom, degree
        )
        curved += shell.at(MOON_RADIUS)
    x, y = np.meshgrid(mesh.centres, mesh.centres)
    inside = np.hypot(x, y) <= mesh.centres[-1]
    difference = evaluate(curved, *site.to_sphere(x[inside], y[inside])) - flat[inside]
    return float(difference.std() / flat[inside].std())
