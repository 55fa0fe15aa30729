"""Our global maps, as GeoTIFFs."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from mooncrust.constants import MOON_CRS
from mooncrust.io.files import PathLike, write_bytes
from mooncrust.sphere.geometry import pixel_transform

FIELD_BITS = 12  # one part in 10,000, for the large maps of filtered fields


@cache
def _moon() -> Any:
    """Looking it up takes as long as packing a small map."""
    from rasterio import CRS

    return CRS.from_string(MOON_CRS)


def write_map(
    path: PathLike, values: np.ndarray, units: str, tags: Mapping[str, str], bits: int = 23
) -> None:
    """A pixel-registered map from 180°W, north first. NaN marks cells with no value.

    Fewer `bits` than the 23 of single precision round each value, and make the file smaller.
    """
    import rasterio  # here, since many jobs read a map only under some settings

    stored, dropped = values.astype(np.float32), np.uint32(2 ** (23 - bits) - 1)
    stored = ((stored.view(np.uint32) + dropped // 2) & ~dropped).view(np.float32)
    profile = {
        "driver": "GTiff",
        "height": values.shape[0],
        "width": values.shape[1],
        "count": 1,
        "dtype": "float32",
        "nodata": np.nan,
        "crs": _moon(),
        "transform": rasterio.Affine(*pixel_transform(len(values))),
        "compress": "deflate",
        "zlevel": 1,
        "predictor": 3,
    }
    with rasterio.MemoryFile() as memory:
        with memory.open(**profile) as raster:
            raster.write(stored, 1)
            raster.update_tags(**tags, units=units)
            raster.units = (units,)
        write_bytes(path, memory.getbuffer())


def read_map(path: PathLike) -> np.ndarray:
    import rasterio

    with rasterio.open(path) as raster:
        return raster.read(1).astype(float)
