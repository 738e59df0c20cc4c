"""replicas.bin: a line that names its format, and then one record of fixed size for each frame.

Counts are those since the frame before. A record that was lost reads as zeros, and claims no round trip.
"""

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..analysis.exchanges import Exchanges
from .storage import LaterFormatError, opened_at

_NAME, _HEADER = b"openmm-immp replicas ", b"openmm-immp replicas 1\n"
_MOST_SAMPLES, _MOST_POINTS = 1000, 2_000_000
"""Of the hottest rung that are read, and of atom positions in them."""


def rung_scales(ladder: dict[str, Any]) -> list[float]:
    """A costly potential is one more rung, below its surrogate's."""
    return [1.0] * bool(ladder["fit"]) + list(ladder["scales"])


def record_type(ladder: dict[str, Any]) -> np.dtype[np.void]:
    rungs = len(rung_scales(ladder))
    return np.dtype(
        [
            ("replicas", "u1", (rungs,)),
            ("round_trips", "<u4"),
            ("tried", "<f4", (rungs - 1,)),
            ("accepted", "<f4", (rungs - 1,)),
            ("hottest", "<f4", (len(ladder["followed"]), 3)),
        ]
    )


def write_records(path: Path, kept: int, records: Sequence[bytes]) -> None:
    """Put records after the first `kept`."""
    with opened_at(path, len(_HEADER) + kept * len(records[0]) if path.exists() else 0) as file:
        file.seek(0)
        file.write(_HEADER)
        file.seek(len(_HEADER) + kept * len(records[0]))
        file.write(b"".join(records))


def read_records(
    path: Path, frames: int, ladder: dict[str, Any], kelvin: float, positions: NDArray
) -> Exchanges:
    """Atoms that are not followed on the hottest rung, such as water's, stay at `positions`."""
    scales, records = rung_scales(ladder), _mapped(path, frames, record_type(ladder))
    order = np.arange(len(scales), dtype=np.uint8)
    sound = np.flatnonzero((np.sort(records["replicas"]) == order).all(axis=1))
    if len(sound) < frames:
        message = f"{path} has lost {frames - len(sound):,} of {frames:,} records, with their round trips"
        warnings.warn(message, RuntimeWarning, stacklevel=1)
    replicas = np.tile(order, (frames, 1))
    replicas[sound] = records["replicas"][sound]
    most = max(1, min(_MOST_SAMPLES, _MOST_POINTS // len(positions)))
    shown = sound[:: -(-len(sound) // most) or 1]
    hottest = np.tile(positions.astype(np.float32), (len(shown), 1, 1))
    hottest[:, ladder["followed"]] = records["hottest"][shown]
    tried, accepted = (records[name][sound].sum(axis=0, dtype=float) for name in ("tried", "accepted"))
    return Exchanges(
        tuple(kelvin / scale for scale in scales),
        tuple((accepted / np.maximum(tried, 1)).tolist()),
        int(records["round_trips"][sound].sum()),
        replicas.argsort(axis=1).astype(np.uint8),
        hottest,
        replicas[shown, -1],
    )


def _mapped(path: Path, frames: int, record: np.dtype[np.void]) -> NDArray[np.void]:
    try:
        with path.open("rb") as file:
            header = file.readline(2 * len(_HEADER))
    except FileNotFoundError:
        header = b""
    if header != _HEADER and header.startswith(_NAME) and header.endswith(b"\n"):
        raise LaterFormatError(f"{path} has a later format than this release reads: upgrade openmm-immp")
    count = min(frames, (path.stat().st_size - len(_HEADER)) // record.itemsize) if header == _HEADER else 0
    return np.memmap(path, record, "r", len(_HEADER), count) if count else np.zeros(0, record)
