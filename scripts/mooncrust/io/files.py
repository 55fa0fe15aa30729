"""Writing files whole or not at all, hashing them, and blaming the right one."""

import hashlib
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from mooncrust.errors import InputError

PathLike = str | os.PathLike[str]


def _remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    path.unlink(missing_ok=True)


@contextmanager
def atomic(path: PathLike) -> Iterator[Path]:
    """Yield a hidden path to write a file or folder to. It takes the real name only on success."""
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.part")
    _remove(partial)  # left by a killed run
    try:
        yield partial
        if partial.is_dir():
            _remove(path)
        partial.replace(path)
    finally:
        _remove(partial)


def write_text(path: PathLike, text: str) -> None:
    with atomic(path) as partial:
        partial.write_text(text, encoding="utf-8")


def sha256(path: PathLike) -> str:
    with open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def verified_sha256(path: PathLike, expected: str | None) -> str:
    """The file's hash, which must be `expected` if that is given."""
    found = sha256(path)
    if expected and found != expected:
        raise InputError(
            f"{path}: its sha256 is {found}, and the catalogue expects {expected}. Move it away to "
            "download it again, or give its path under `inputs` to use it as your own file."
        )
    return found


def companions(path: PathLike) -> list[Path]:
    """The files that a shapefile or a PDS image cannot be read without."""
    path = Path(path)
    family = {".shp", ".shx", ".dbf", ".prj", ".cpg", ".img", ".lbl"}
    if path.suffix.lower() not in family:
        return []
    return sorted(
        other
        for other in path.parent.iterdir()
        if other != path and other.stem.lower() == path.stem.lower()
        if other.suffix.lower() in family
    )


@contextmanager
def blame(what: PathLike) -> Iterator[None]:
    """Put a file's or key's name before any input error raised inside."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{what}: {error}") from None
