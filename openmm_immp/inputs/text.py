"""The one place where an input file becomes text, however it was saved."""

import codecs
import gzip
import io
import re
import tempfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..limits import MAX_FILE_BYTES

_LONGEST_LINE = 2**24
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    """The content of a file, unpacked if it is gzipped, whatever its name."""
    with path.open("rb") as file:
        stream = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
        data = bytearray()
        too_large = path.stat().st_size > MAX_FILE_BYTES
        try:
            while not too_large and (block := stream.read(1 << 20)):
                data += block
                too_large = len(data) > MAX_FILE_BYTES
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise ValueError(f"{path} is a truncated or damaged gzip file: {error}") from None
    if too_large:
        raise ValueError(f"{path} holds more than the limit of {MAX_FILE_BYTES:,} bytes")
    return bytes(data)


def decode(data: bytes, path: Path) -> str:
    """Text with plain line ends and no byte-order mark."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        # A legacy code page. Only titles and remarks hold such letters, and a byte stays one column.
        text = data.decode("latin-1")
    if "\0" in text:
        raise ValueError(f"{path} is not a text file, or is truncated")
    if not text.strip():
        raise ValueError(f"{path} is empty")
    return _plain(text).replace("\r\n", "\n").replace("\r", "\n")


def _plain(text: str) -> str:
    """Joined files have marks inside, pasted text has no-break spaces, and DOS editors end with Ctrl-Z."""
    return text.replace("\ufeff", "").replace("\xa0", " ").rstrip("\x1a")


def read_text(path: Path) -> str:
    return decode(read_bytes(path), path)


def read_lines(path: Path) -> Iterator[str]:
    """The lines of `read_text`, without their ends, and only as they are asked for."""
    size, has_text = 0, False
    with path.open("rb") as file:
        stream: Any = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
        try:
            start = stream.peek(4)
            encoding = next((name for mark, name in _MARKS if start.startswith(mark)), "utf-8-sig")
            lines = io.TextIOWrapper(stream, encoding, "surrogateescape" if "8" in encoding else "replace")
            while line := lines.readline(_LONGEST_LINE):
                size += len(line)
                if "\0" in line or len(line) == _LONGEST_LINE:
                    raise ValueError(f"{path} is not a text file, or is truncated")
                if size > MAX_FILE_BYTES:
                    raise ValueError(f"{path} holds more than the limit of {MAX_FILE_BYTES:,} bytes")
                if not line.isascii() and re.search("[\udc80-\udcff]", line):
                    line = line.encode(errors="surrogateescape").decode("cp1252", "replace")
                line = _plain(line).rstrip("\n")
                has_text = has_text or bool(line.strip())
                yield line
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise ValueError(f"{path} is a truncated or damaged gzip file: {error}") from None
    if not has_text:
        raise ValueError(f"{path} is empty")


def as_file(lines: list[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode("ascii", "replace")


def from_copy(reader: Callable[[str], Any], data: bytes) -> Any:
    """Give a clean copy to one of OpenMM's readers that take only the name of a file."""
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "input")
        copy.write_bytes(data)
        try:
            return reader(str(copy))
        except TypeError as error:
            raise ValueError(str(error).replace(str(copy), "").strip()) from error


@contextmanager
def parsing(path: Path | str, kind: str) -> Iterator[None]:
    """Name the file in whatever a parser raises. OpenMM's parsers raise every kind of exception."""
    try:
        yield
    except (OSError, MemoryError):
        raise
    except Exception as error:
        detail = f"{error} is missing" if isinstance(error, KeyError) else str(error) or type(error).__name__
        raise ValueError(f"cannot read {path} as {kind}; it may be truncated or damaged: {detail}") from error
