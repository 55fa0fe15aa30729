"""Arrays of more than two dimensions, as NetCDF."""

from collections.abc import Mapping

import xarray as xr

from mooncrust.io.files import PathLike, atomic


def write_dataset(path: PathLike, dataset: xr.Dataset, tags: Mapping[str, str]) -> None:
    encoding = {
        name: {"dtype": "float32", "zlib": True, "complevel": 1}
        for name, variable in dataset.items()
        if variable.ndim > 1
    }
    with atomic(path) as partial:
        dataset.assign_attrs({**tags, **dataset.attrs}).to_netcdf(
            partial, engine="netcdf4", encoding=encoding
        )


def read_dataset(path: PathLike) -> xr.Dataset:
    return xr.load_dataset(path, engine="netcdf4")
