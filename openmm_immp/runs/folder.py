"""The run folder: its layout, and how a run is put into it and found again (docs/runs.md)."""

import hashlib
import io
import json
import os
import re
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from openmm import app, unit

from .. import __version__
from ..inputs.model import Inputs
from ..penalty import Penalty
from ..topologies import build_topology
from .chain_files import CHECKPOINT, LOG, MARK, REPLICAS, TRAJECTORY, ChainFiles
from .settings import Settings
from .storage import dump_document, load_document, partial_path, replacing, stamped, write_text

MANIFEST, START, SYSTEM, PENALTY = "run.json", "start.json", "system.xml", "penalty.json"
TOPOLOGY, SUMMARY, REPORT = "topology.pdb", "summary.json", "report.html"
LADDER, SURROGATE = "ladder.json", "surrogate.json"
_CHAIN_FILES = (CHECKPOINT, TRAJECTORY, LOG, MARK, REPLICAS)
_RUN_DATA = (*_CHAIN_FILES, START, SYSTEM, PENALTY, TOPOLOGY, LADDER, SURROGATE)
_RUN_FILES = (SUMMARY, REPORT, *_RUN_DATA)
_UNSEALED = ("steps", "platform", "platform_properties")
"""Settings that may be edited in run.json, since the law that is sampled does not depend on them."""


@dataclass
class Run:
    """A folder that holds a run."""

    path: Path
    settings: Settings
    name: str
    tuned: bool
    fingerprints: dict[str, str]
    """Of the inputs as the user gave them, before minimization and tuning."""
    step_given: bool
    """False if the step was tuned, or is the default."""
    model: dict[str, str]
    """What `model.describe_inputs` said at the start. It is empty for a run of format version 1."""
    species_changes: list[str] = field(default_factory=list)
    """What minimization did to the bonds and the stereochemistry."""
    restarts: list[str] = field(default_factory=list)
    """Where a chain went on from a frame, in place of a checkpoint."""
    seals: dict[str, str] = field(default_factory=dict)
    """Hashes of what the JSON files hold, by their names. Formats before version 3 have none."""

    @classmethod
    def find(cls, path: Path) -> "Run | None":
        """The run in a folder, or None if none was set up there to the end."""
        if not (path / MANIFEST).exists():
            return None
        record = load_document((path / MANIFEST).read_bytes(), "run", path / MANIFEST)
        try:
            if record["settings"] is None:
                return None
            _check_seal(record.get("seals", {}), path / MANIFEST, _sealed(record["settings"]))
            if record["version"] == 1:
                record = _from_version_1(record)
            return cls(
                path,
                Settings(**record["settings"]),
                record["name"],
                record["tuned"],
                record["inputs"],
                record["step_given"],
                record["model"],
                **{key: record[key] for key in ("species_changes", "restarts", "seals") if key in record},
            )
        except (AttributeError, KeyError, TypeError) as error:
            raise ValueError(f"{path / MANIFEST} is damaged: {error}") from None

    def create(self, inputs: Inputs, minimized: NDArray[np.float64] | None = None) -> None:
        """Replace whatever run the folder holds with this one, starting from `inputs`."""
        # A manifest without settings marks the files as ours, and as no run, until all are in place.
        write_text(self.path / MANIFEST, dump_document(stamped("run", {"settings": None})))
        for path in _own_files(self.path):
            path.unlink()
        for chain in _chain_folders(self.path):
            with suppress(OSError):  # It stays if the user has put something in it.
                chain.rmdir()
        start = stamped("start", {"topology": inputs.layout, "positions_nm": inputs.positions.tolist()})
        if minimized is not None and not np.array_equal(minimized, inputs.positions):
            start["minimized_nm"] = minimized.round(5).tolist()
        write_text(self.path / START, dump_document(start, indent=None))
        write_text(self.path / SYSTEM, inputs.system_xml)
        self.write_topology(inputs)
        assert inputs.penalty is not None
        with replacing(self.path / PENALTY) as partial:
            inputs.penalty.save(partial)
        if inputs.ladder is not None:
            ladder = stamped("ladder", inputs.ladder)
            if surrogate := ladder.pop("surrogate", None):
                write_text(self.path / SURROGATE, surrogate)
                self.seals[SURROGATE] = _seal(json.loads(surrogate))
            write_text(self.path / LADDER, dump_document(ladder, indent=None))
            self.seals[LADDER] = _seal(ladder)
        self.save_manifest()

    def write_topology(self, inputs: Inputs) -> None:
        text = io.StringIO()
        app.PDBFile.writeFile(inputs.topology(), inputs.positions * unit.nanometer, text)
        write_text(self.path / TOPOLOGY, text.getvalue())

    def save_manifest(self) -> None:
        files = {name: _seal(json.loads((self.path / name).read_bytes())) for name in (START, PENALTY)}
        self.seals = files | self.seals | {MANIFEST: _seal(_sealed(asdict(self.settings)))}
        record = {
            "written_by": __version__,
            "name": self.name,
            "model": self.model,
            "exact": self.settings.exact,
            "tuned": self.tuned,
            "step_given": self.step_given,
            "settings": asdict(self.settings),
            "inputs": self.fingerprints,
            "seals": self.seals,
            "species_changes": self.species_changes,
            "restarts": self.restarts,
        }
        write_text(self.path / MANIFEST, dump_document(stamped("run", record)))

    @cached_property
    def _start(self) -> dict[str, Any]:
        start = load_document((self.path / START).read_bytes(), "start", self.path / START)
        _check_seal(self.seals, self.path / START, start)
        return start

    def minimized_positions(self) -> NDArray[np.float64]:
        return np.array(self._start.get("minimized_nm", self._start["positions_nm"]), float)

    @cached_property
    def topology(self) -> app.Topology:
        return build_topology(self._start["topology"])

    def read_penalty(self) -> Penalty:
        penalty = Penalty.load(self.path / PENALTY)
        _check_seal(self.seals, self.path / PENALTY, json.loads((self.path / PENALTY).read_bytes()))
        return penalty

    @cached_property
    def ladder(self) -> dict[str, Any] | None:
        """What the warm-up chose, if the run is tempered."""
        if not self.settings.tempering:
            return None
        ladder = load_document((self.path / LADDER).read_bytes(), "ladder", self.path / LADDER)
        _check_seal(self.seals, self.path / LADDER, ladder)
        return ladder

    def _read_surrogate(self) -> str:
        text = (self.path / SURROGATE).read_text(encoding="utf-8", errors="replace")
        try:
            _check_seal(self.seals, self.path / SURROGATE, json.loads(text))
        except json.JSONDecodeError:
            raise _changed(self.path / SURROGATE) from None
        return text

    def read_inputs(self) -> Inputs:
        system_xml = (self.path / SYSTEM).read_text(encoding="utf-8", errors="replace")
        positions = np.array(self._start["positions_nm"], float)
        ladder = self.ladder
        if ladder and ladder["fit"]:
            ladder = ladder | {"surrogate": self._read_surrogate()}
        inputs = Inputs(system_xml, self._start["topology"], positions, self.read_penalty(), ladder=ladder)
        found = inputs.fingerprints()
        for part, name in ("System", SYSTEM), ("topology", START):
            if found[part] != self.fingerprints[part]:
                raise _changed(self.path / name)
        return inputs

    def chain(self, index: int) -> ChainFiles:
        path = self.path if self.settings.chains == 1 else self.path / f"chain-{index}"
        owner = _seal([self.fingerprints, self.settings.seed, self.settings.step_size_ps, index])
        return ChainFiles(path, self.settings, self.topology, owner)


def _seal(content: Any) -> str:
    """Of what a file holds, so that saving it with other line ends or indents is no change."""
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def _sealed(settings: dict[str, Any]) -> dict[str, Any]:
    """Some tools write 300.0 as 300."""
    kept = {name: value for name, value in settings.items() if name not in _UNSEALED}
    return {name: int(x) if isinstance(x, float) and x.is_integer() else x for name, x in kept.items()}


def _check_seal(seals: dict[str, str], path: Path, content: Any) -> None:
    if path.name in seals and seals[path.name] != _seal(content):
        raise _changed(path)


def _changed(path: Path) -> ValueError:
    return ValueError(
        f"{path} is damaged, or was changed after the run began: restore it, or start a new run"
    )


def _from_version_1(record: dict[str, Any]) -> dict[str, Any]:
    """Release 0.1.0 had only the paper's scheme, and the steps and penalties of its runs suit that."""
    dynamics = {"scheme": "paper", "steps_per_proposal": 1}
    return record | {
        "settings": record["settings"] | dynamics,
        "step_given": not record["tuned"],
        "model": {},
    }


def check_output(path: Path) -> None:
    """Raise an error unless the folder can be made, or written."""
    nearest = next(place for place in (path, *path.absolute().parents) if os.path.lexists(place))
    if not nearest.is_dir():
        raise NotADirectoryError(f"the output {nearest} is a file, and must be a folder")
    if not os.access(nearest, os.W_OK | os.X_OK):
        raise PermissionError(f"cannot write to {nearest}: give another output folder")


def check_free(path: Path, overwrite: bool) -> None:
    """Raise an error unless a new run may be written into the folder."""
    if (path / MANIFEST).exists():
        record = load_document((path / MANIFEST).read_bytes(), "run", path / MANIFEST, any_version=True)
        if record.get("settings", {}) is not None and not overwrite:
            raise FileExistsError(
                f"{path} holds a run: use --resume to continue it, or --force to replace it"
            )
    elif taken := [file for file in _own_files(path) if file.name in _RUN_FILES]:
        raise FileExistsError(
            f"{taken[0]} is not part of a run, and would be overwritten: use another folder"
        )


def _chain_folders(path: Path) -> list[Path]:
    return [folder for folder in path.glob("chain-*") if re.fullmatch(r"chain-\d+", folder.name)]


def _own_files(path: Path) -> list[Path]:
    files = [path / name for name in _RUN_FILES]
    files += [chain / name for chain in _chain_folders(path) for name in _CHAIN_FILES]
    return [file for file in (*files, *map(partial_path, files)) if file.exists()]


def is_run_data(path: Path) -> bool:
    """Whether this is a file of a run, other than its results."""
    folder = path.resolve().parent
    in_run = (folder / MANIFEST).exists() or (folder.parent / MANIFEST).exists()
    return in_run and path.resolve().name in (MANIFEST, *_RUN_DATA)
