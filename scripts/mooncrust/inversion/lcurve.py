"""β from the corner of the L-curve."""

import numpy as np
import pandas as pd
from scipy.interpolate import PchipInterpolator

from mooncrust.inversion.mesh import Mesh
from mooncrust.inversion.solver import Inversion, Solution

DECADES = np.arange(1.0, -3.6, -0.5)  # about the data's typical β
# Small anomalies deeper than this are masked by shallower ones, and are not recovered.
RESOLVED_DEPTH = 20e3
EDGE_CELLS = 2  # which also absorb sources outside the mesh


def resolved(density: np.ndarray, mesh: Mesh) -> np.ndarray:
    """The cells that statistics are taken over."""
    inside = slice(EDGE_CELLS, -EDGE_CELLS)
    return density[: max(int(np.sum(mesh.depths < RESOLVED_DEPTH)), 1), inside, inside]


def describe(inversion: Inversion, solution: Solution) -> dict[str, float]:
    data = inversion.data
    return {
        "beta": solution.beta,
        "misfit": solution.misfit,
        "model_norm": solution.model_norm,
        "density_std": float(resolved(solution.density, inversion.mesh).std()),
        "variance_explained": float(1 - np.sum((solution.predicted - data) ** 2) / np.sum(data**2)),
    }


def l_curve(inversion: Inversion) -> pd.DataFrame:
    """From a model that fits little to one that fits all. Each solve starts from the last."""
    rows, solution = [], None
    for beta in inversion.typical_beta * 10**DECADES:
        solution = inversion.solve(beta, solution, tolerance=1e-3)
        rows.append(describe(inversion, solution))
    return pd.DataFrame(rows)


def corner(inversion: Inversion, curve: pd.DataFrame) -> float:
    """The β nearest the origin, with misfit and model norm as shares of their largest values.

    The axes are linear. The data are filtered, so no β blows noise up, and on logarithmic axes the
    curve bends the other way and has no L.
    """
    empty_misfit = np.sum(inversion.data**2 / inversion.variance)
    shares = np.column_stack(
        [curve["misfit"] / empty_misfit, curve["model_norm"] / curve["model_norm"].max()]
    )
    decades = np.log10(curve["beta"].to_numpy())[::-1]
    fine = np.linspace(decades[0], decades[-1], 91)
    smooth = np.exp(PchipInterpolator(decades, np.log(shares[::-1]))(fine))
    return float(10 ** fine[np.argmin(np.hypot(*smooth.T))])


def invert(inversion: Inversion, beta: float | None = None) -> tuple[Solution, pd.DataFrame]:
    """The solution at `beta`, or at the corner, and the L-curve."""
    rough = inversion.rough()
    curve = l_curve(rough)
    beta = beta or corner(inversion, curve)
    return inversion.solve(beta, rough.solve(beta, tolerance=1e-3), tolerance=1e-5), curve


def along(curve: pd.DataFrame, column: str, beta: float) -> float:
    """A column of the L-curve at another β. NaN outside the curve."""
    rising = curve[::-1]
    return float(
        PchipInterpolator(np.log(rising["beta"]), rising[column], extrapolate=False)(np.log(beta))
    )
