"""log.csv, which users open and save again. It is measured in rows, never in bytes."""

import codecs
import math
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .chain import BIAS_COLUMN, COUNT_COLUMNS, LOG_COLUMNS
from .settings import Settings
from .storage import opened_at

Row = tuple[float, ...]


class LogFile:
    """`rows` counts the sound rows at its start. It is `damaged` if more than a torn one follows."""

    def __init__(self, path: Path, settings: Settings) -> None:
        self.path, self._settings = path, settings
        self._columns = LOG_COLUMNS + (BIAS_COLUMN,) * settings.outliers
        self.rows, self._end, self._newline, self.damaged = 0, 0, b"\n", False
        for _, self._end in self._scan():  # noqa: B020
            self.rows += 1

    def _scan(self) -> Iterator[tuple[Row, int]]:
        """Each sound row, with the offset at which its last value ends."""
        if not self.path.exists():
            return
        with self.path.open("rb") as file:
            line, step = file.readline(), self._settings.interval
            offset, self._newline = len(line), b"\r\n" if line.endswith(b"\r\n") else b"\n"
            header = line.removeprefix(codecs.BOM_UTF8).replace(b'"', b"").strip()
            if header != (ours := ",".join(self._columns).encode()):
                self.damaged = not ours.startswith(header) or bool(file.read(1))
                return
            for line in file:
                if line.strip():
                    row = _parse(line)
                    if len(row) != len(self._columns) or row[0] != step:
                        whole = line.endswith(b"\n") or b"\r" in line.strip()
                        self.damaged = whole or line.count(b",") >= len(self._columns)
                        return
                    yield row, offset + len(line.rstrip())
                    step += self._settings.interval
                offset += len(line)

    def _stand_ins(self, first: int, end: int) -> Iterator[Row]:
        """For frames whose rows were lost: no proposals, and no energies."""
        for frame in range(first + 1, end + 1):
            step = frame * self._settings.interval
            unknown = (0 if name in COUNT_COLUMNS else math.nan for name in self._columns[2:])
            yield step, step * self._settings.step_size_ps, *unknown

    def write(self, kept: int, rows: Iterable[Row]) -> None:
        """Put rows after the first `kept`, with the file's own line ends."""
        if kept < self.rows:
            self._end = max((end for _, end in islice(self._scan(), kept)), default=0)
        lines = [
            ",".join(str(x) if isinstance(x, int) else f"{x:.10g}" for x in row)
            for row in (*self._stand_ins(self.rows, kept), *rows)
        ]
        text = self._newline.join(map(str.encode, ["" if self._end else ",".join(self._columns), *lines]))
        with opened_at(self.path, self._end) as file:
            file.write(text + self._newline)
        self.rows, self._end = min(kept, self.rows) + len(lines), self._end + len(text)

    def read(self, count: int, chunk: int) -> Iterator[dict[str, NDArray[np.float64]]]:
        """The rows of the first `count` frames by column, `chunk` at a time."""
        rows = (row for row, _ in self._scan())
        for start in range(0, count, chunk):
            end = min(start + chunk, count)
            table = list(islice(rows, end - start))
            table += self._stand_ins(start + len(table), end)
            yield dict(zip(self._columns, np.array(table, float).T, strict=True))


def _parse(line: bytes) -> Row:
    try:
        return tuple(map(float, line.replace(b'"', b"").split(b",")))
    except ValueError:
        return ()
