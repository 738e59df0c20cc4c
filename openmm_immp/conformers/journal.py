"""The costly calls that have finished, in a file that only grows."""

import struct
import zlib
from pathlib import Path

import numpy as np

from ..potentials.base import Floats
from ..runs.storage import LaterFormatError, sync

KEY_BYTES = 16
_NAME, _VERSION = b"openmm-immp calls ", b"1\n"
_HEAD = struct.Struct(f"<{KEY_BYTES}sI")
"""A call's key, and how many doubles follow. A checksum of it all ends the record."""


class OtherWorkError(ValueError):
    """What is stored belongs to another molecule or potential."""


class Journal:
    """Answers by key. A record that a crash has torn is cut off, with all that follows it."""

    def __init__(self, path: Path | None) -> None:
        self.answers: dict[bytes, Floats] = {}
        self._file = None
        if path is not None:
            sound = self._read(path) if path.exists() else 0
            self._file = path.open("ab")
            self._file.truncate(sound)
            self._file.write(b"" if sound else _NAME + _VERSION)

    def _read(self, path: Path) -> int:
        data, start = path.read_bytes(), len(_NAME + _VERSION)
        if len(data) < start or not data.startswith(_NAME):
            return 0
        if not data.startswith(_NAME + _VERSION):
            raise LaterFormatError(f"{path} is from a later release: upgrade openmm-immp")
        while start + _HEAD.size <= len(data):
            key, count = _HEAD.unpack_from(data, start)
            end = start + _HEAD.size + 8 * count
            if data[end : end + 4] != _checksum(data[start:end]):
                break
            self.answers[key] = np.frombuffer(data, "<f8", count, start + _HEAD.size)
            start = end + 4
        return start

    def add(self, key: bytes, values: Floats) -> None:
        """Once this returns, the answer outlives the process."""
        self.answers[key] = values
        if self._file:
            record = _HEAD.pack(key, len(values)) + values.astype("<f8").tobytes()
            self._file.write(record + _checksum(record))
            self._file.flush()

    def sync(self) -> None:
        """Make the answers outlive the machine too."""
        if self._file:
            sync(self._file)

    def close(self) -> None:
        if self._file:
            self._file.close()


def _checksum(record: bytes) -> bytes:
    return zlib.crc32(record).to_bytes(4, "little")
