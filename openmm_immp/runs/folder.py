"""The run folder: its layout, and how a run is put into it and found again (docs/runs.md)."""

import io
import re
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from openmm import app, unit

from .. import __version__
from ..inputs.model import Inputs
from ..penalty import Penalty
from ..topologies import build_topology
from .chain_files import CHECKPOINT, LOG, TRAJECTORY, ChainFiles
from .settings import Settings
from .storage import dump_document, load_document, partial_path, replacing, stamped, write_text

MANIFEST, START, SYSTEM, PENALTY = "run.json", "start.json", "system.xml", "penalty.json"
TOPOLOGY, SUMMARY, REPORT = "topology.pdb", "summary.json", "report.html"
_CHAIN_FILES = (CHECKPOINT, TRAJECTORY, LOG)
_RUN_FILES = (SUMMARY, REPORT, *_CHAIN_FILES, START, SYSTEM, PENALTY, TOPOLOGY)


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

    @classmethod
    def find(cls, path: Path) -> "Run | None":
        """The run in a folder, or None if none was set up there to the end."""
        if not (path / MANIFEST).exists():
            return None
        record = load_document((path / MANIFEST).read_bytes(), "run", path / MANIFEST)
        try:
            if record["settings"] is None:
                return None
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
            )
        except (KeyError, TypeError) as error:
            raise ValueError(f"{path / MANIFEST} is damaged: {error}") from None

    def create(self, inputs: Inputs) -> None:
        """Replace whatever run the folder holds with this one, starting from `inputs`."""
        # A manifest without settings marks the files as ours, and as no run, until all are in place.
        write_text(self.path / MANIFEST, dump_document(stamped("run", {"settings": None})))
        for path in _own_files(self.path):
            path.unlink()
        for chain in _chain_folders(self.path):
            with suppress(OSError):  # It stays if the user has put something in it.
                chain.rmdir()
        start = stamped("start", {"topology": inputs.layout, "positions_nm": inputs.positions.tolist()})
        write_text(self.path / START, dump_document(start, indent=None))
        write_text(self.path / SYSTEM, inputs.system_xml)
        write_text(self.path / TOPOLOGY, _pdb_text(inputs))
        assert inputs.penalty is not None
        with replacing(self.path / PENALTY) as partial:
            inputs.penalty.save(partial)
        self.save_manifest()

    def save_manifest(self) -> None:
        record = {
            "written_by": __version__,
            "name": self.name,
            "model": self.model,
            "tuned": self.tuned,
            "step_given": self.step_given,
            "settings": asdict(self.settings),
            "inputs": self.fingerprints,
        }
        write_text(self.path / MANIFEST, dump_document(stamped("run", record)))

    @cached_property
    def _start(self) -> dict[str, Any]:
        return load_document((self.path / START).read_bytes(), "start", self.path / START)

    @cached_property
    def topology(self) -> app.Topology:
        return build_topology(self._start["topology"])

    def read_penalty(self) -> Penalty:
        return Penalty.load(self.path / PENALTY)

    def read_inputs(self) -> Inputs:
        system_xml = (self.path / SYSTEM).read_text(encoding="utf-8")
        positions = np.array(self._start["positions_nm"], float)
        inputs = Inputs(system_xml, self._start["topology"], positions, self.read_penalty())
        if inputs.fingerprints()["System"] != self.fingerprints["System"]:
            raise ValueError(f"{self.path / SYSTEM} is damaged, or was changed after the run began")
        return inputs

    def chain(self, index: int) -> ChainFiles:
        path = self.path if self.settings.chains == 1 else self.path / f"chain-{index}"
        return ChainFiles(path, self.settings, self.topology)


def _from_version_1(record: dict[str, Any]) -> dict[str, Any]:
    """Release 0.1.0 had only the paper's scheme, and the steps and penalties of its runs suit that."""
    dynamics = {"scheme": "paper", "steps_per_proposal": 1}
    return record | {
        "settings": record["settings"] | dynamics,
        "step_given": not record["tuned"],
        "model": {},
    }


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


def _pdb_text(inputs: Inputs) -> str:
    text = io.StringIO()
    app.PDBFile.writeFile(inputs.topology(), inputs.positions * unit.nanometer, text)
    return text.getvalue()
