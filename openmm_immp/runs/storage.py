"""Writing files so that a crash leaves the old version or the new one, and keeping other writers out."""

import errno
import json
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

FORMAT_VERSIONS = {
    "run": 3,
    "start": 1,
    "checkpoint": 2,
    "summary": 1,
    "ladder": 1,
    "conformers": 1,
    "conformer result": 1,
}
"""What is written of each kind of document. All earlier versions are read. See docs/runs.md."""
_LOCK = ".lock"


class LaterFormatError(ValueError):
    """A file is sound, but from a later release."""


def partial_path(path: Path) -> Path:
    """Where `path` is written before it takes its place."""
    return path.with_name(f".{path.name}.partial")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path. If the block succeeds, what it wrote there replaces `path` in one move."""
    partial = partial_path(path)
    try:
        yield partial
        with partial.open("rb+") as file:
            sync(file)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    with replacing(path) as partial:
        partial.write_bytes(text.encode())


@contextmanager
def opened_at(path: Path, size: int) -> Iterator[IO[bytes]]:
    """Yield the file at its end, cut to `size`. What the block writes is on the disk afterwards."""
    with path.open("rb+" if size else "wb+") as file:
        file.truncate(size)
        file.seek(size)
        yield file
        sync(file)


def sync(file: IO[bytes]) -> None:
    """Wait until what was written is on the disk."""
    file.flush()
    os.fsync(file.fileno())


def stamped(kind: str, content: dict[str, Any]) -> dict[str, Any]:
    """Give a JSON document the name and version of its format."""
    return {"format": f"openmm-immp {kind}", "version": FORMAT_VERSIONS[kind], **content}


def dump_document(document: dict[str, Any], indent: int | None = 2) -> str:
    return json.dumps(document, indent=indent, allow_nan=False) + "\n"


def load_document(data: bytes, kind: str, source: Path, *, any_version: bool = False) -> dict[str, Any]:
    """Read a `stamped` document, of this version or an earlier one."""
    try:
        document = json.loads(data)
    except ValueError:
        document = None
    if not isinstance(document, dict) or document.get("format") != f"openmm-immp {kind}":
        raise ValueError(f"{source} is damaged, or was not written by openmm-immp")
    version, newest = document.get("version"), FORMAT_VERSIONS[kind]
    if version not in range(1, newest + 1) and not any_version:
        raise LaterFormatError(
            f"{source} has format version {version}, and this release reads up to {newest}: "
            "upgrade openmm-immp"
        )
    return document


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Be the only writer of a folder. The operating system lifts the lock when the process ends."""
    with (folder / _LOCK).open("ab") as file:
        try:
            _lock(file)
        except (BlockingIOError, PermissionError):
            raise BlockingIOError(f"another process is writing the run in {folder}") from None
        except OSError as error:
            if error.errno not in (errno.ENOSYS, errno.ENOLCK, errno.ENOTSUP):
                raise
            message = f"the file system of {folder} has no locks: start no second process on this run"
            warnings.warn(message, RuntimeWarning, stacklevel=1)
        yield


def check_unlocked(folder: Path) -> None:
    """Raise what `locked` would, and leave no file behind."""
    if (folder / _LOCK).exists():
        with locked(folder):
            pass


def _lock(file: IO[bytes]) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
