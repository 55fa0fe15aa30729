"""Writing files whole or not at all, hashing them, and blaming the right one."""

import errno
import hashlib
import json
import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from mooncrust.errors import InputError

PathLike = str | os.PathLike[str]
SHAPEFILE = (".shp", ".shx", ".dbf", ".prj", ".cpg")
GRID_SIDECARS = (
    ".img",
    ".lbl",
    ".xml",
    ".aux.xml",
    ".hdr",
    ".prj",
    ".tfw",
    ".pgw",
    ".jgw",
    ".j2w",
    ".wld",
)
WHOLE = (".csv", ".xlsx", ".geojson", ".gpkg", ".zip", ".gz", ".npz", ".nc", ".tab", ".sh", ".txt")
UNWRITABLE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS, errno.EACCES)


def _remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    path.unlink(missing_ok=True)


@contextmanager
def atomic(path: PathLike) -> Iterator[Path]:
    """Yield a hidden path to write a file or folder to. It takes the real name only on success."""
    path = Path(path)
    partial = path.with_name(f".{path.name}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        _remove(partial)  # left by a killed run
        yield partial
        if partial.is_dir():
            _remove(path)
        partial.replace(path)
    except OSError as error:
        if error.errno in UNWRITABLE:
            raise InputError(f"cannot write {path}: {os.strerror(error.errno)}") from None
        raise
    finally:
        with suppress(OSError):
            _remove(partial)


def write_bytes(path: PathLike, content: bytes | memoryview) -> None:
    """GDAL can pass over a failed write, so it writes to memory, and this to disk."""
    with atomic(path) as partial:
        partial.write_bytes(content)


def write_text(path: PathLike, text: str) -> None:
    write_bytes(path, text.encode())


def write_json(path: PathLike, content: Mapping[str, Any]) -> None:
    write_text(path, json.dumps(content, indent=1, ensure_ascii=False) + "\n")


def read_json(path: PathLike) -> dict[str, Any]:
    return json.loads(Path(path).read_text(encoding="utf-8"))


def sha256(path: PathLike) -> str:
    with open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def content_sha256(path: PathLike) -> str:
    """Like `sha256`, with the saved edits that an open GeoPackage still keeps in its journal."""
    if not os.path.exists(f"{path}-wal"):
        return sha256(path)
    import sqlite3

    try:
        with closing(
            sqlite3.connect(f"{Path(path).absolute().as_uri()}?mode=ro", uri=True)
        ) as database:
            return hashlib.sha256(database.serialize()).hexdigest()
    except sqlite3.Error as error:
        raise InputError(
            f"{path}: cannot read it ({error}); close the program that has it open"
        ) from None


def verified_sha256(path: PathLike, expected: str | None) -> str:
    """The file's hash, which must be `expected` if that is given."""
    found = content_sha256(path)
    if expected and found != expected:
        raise InputError(
            f"{path}: its sha256 is {found}, and the catalogue expects {expected}. Move it away to "
            "download it again, or give its path under `inputs` to use it as your own file."
        )
    return found


def companions(path: PathLike) -> list[Path]:
    """The other files that a shapefile or a grid is read from."""
    path = Path(path)
    suffix = path.suffix.lower()
    if not path.is_file():
        return []
    sidecars = SHAPEFILE if suffix in SHAPEFILE else () if suffix in WHOLE else GRID_SIDECARS
    names = {f"{stem}{end}".lower() for stem in (path.stem, path.name) for end in sidecars}
    found = {other for other in path.parent.iterdir() if other.name.lower() in names}
    if suffix in (".vrt", ".xml", ".lbl"):  # these name their data, which may lie anywhere
        import rasterio

        with suppress(rasterio.errors.RasterioError), rasterio.open(path) as source:
            found.update(Path(name) for name in source.files if os.path.isfile(name))
    return sorted(found - {path})


@contextmanager
def blame(what: PathLike) -> Iterator[None]:
    """Put a file's or key's name before any input error raised inside."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{what}: {error}") from None
