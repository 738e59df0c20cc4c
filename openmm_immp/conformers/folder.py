"""A conformer folder: its settings, a folder for each molecule, and the table and index of them all."""

import csv
import hashlib
import io
import math
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from openmm import app

from ..inputs.molecules import MoleculeRecord
from ..potentials.base import Floats
from ..report.wording import printable
from ..runs.storage import dump_document, load_document, locked, replacing, stamped, write_text
from .ensemble import Ensemble
from .goal import Goal
from .journal import OtherWorkError
from .places import owners_in

SETTINGS, POPULATIONS, INDEX = "conformers.json", "populations.csv", "index.html"
RESULT, STRUCTURES, REPORT = "result.json", "conformers.sdf", "report.html"
_MAY_CHANGE = "error", "max_calls"
_COLUMNS = (
    *("molecule", "conformer", "population", "error", "free_energy_kj_mol", "free_energy_error_kj_mol"),
    *(
        "energy_kj_mol",
        "minimized",
        "wells",
        "converged",
        "calls",
        "entropy_j_mol_k",
        "entropy_error_j_mol_k",
    ),
    *("pose_strain_kj_mol", "pose_strain_error_kj_mol", "pose_energy_kj_mol", "smiles", "folder", "note"),
)

Result = dict[str, Any]
"""What result.json holds. A molecule that failed has only `molecule` and `cause`."""


def goal_for(potential: Any, options: dict[str, Any], resumed: Path | None) -> Goal:
    """An option that is None comes from the folder that is resumed, or else is the default."""
    given = {key: value for key, value in options.items() if value is not None}
    goal = Goal.checked(potential, **given)
    if resumed is None or not (resumed / SETTINGS).exists():
        return goal
    stored = _stored_settings(resumed)
    return replace(goal, **{key: stored[key] for key in options if key not in given})


def _stored_settings(path: Path) -> dict[str, Any]:
    return load_document((path / SETTINGS).read_bytes(), "conformers", path / SETTINGS)


@contextmanager
def opened_batch(path: Path, goal: Goal, *, resume: bool, force: bool = False) -> Iterator[None]:
    """Be the only writer of a folder."""
    if path.exists() and not path.is_dir():
        raise FileExistsError(f"{path} is a file: give a folder as --output")
    is_ours = (path / SETTINGS).exists()
    if not is_ours and path.exists() and any(not entry.name.startswith(".") for entry in path.iterdir()):
        raise FileExistsError(f"{path} holds other files: give a new or empty folder as --output")
    if is_ours and not (resume or force):
        raise FileExistsError(
            f"{path} holds conformers already: go on with --resume, or replace it with --force"
        )
    path.mkdir(parents=True, exist_ok=True)
    with locked(path):
        stored = None
        if is_ours and force:
            for name in owners_in(path):
                shutil.rmtree(path / name)
            for name in POPULATIONS, INDEX:
                (path / name).unlink(missing_ok=True)
        elif is_ours:
            stored = _stored_settings(path)
            for key, value in _settings(goal).items():
                if key not in _MAY_CHANGE and stored[key] != value:
                    raise ValueError(f"cannot resume {path}: its {key} is {stored[key]}, not {value}")
        write_text(path / SETTINGS, dump_document(stamped("conformers", _settings(goal))))
        try:
            yield
        except OtherWorkError:
            if stored:
                write_text(path / SETTINGS, dump_document(stored))
            raise


def _settings(goal: Goal) -> dict[str, Any]:
    """A calculator is known by its class and its parameters."""
    own = goal.potential
    if not isinstance(own, str):
        own = f"{type(own).__name__} {dict(getattr(own, 'parameters', None) or {})}"
    return vars(goal) | {"potential": own}


def _fingerprint(record: MoleculeRecord, goal: Goal) -> str:
    molecule = record.molecule
    assert molecule is not None
    facts = record.name, molecule.numbers, molecule.bonds, molecule.charge, molecule.spin, _settings(goal)
    return hashlib.sha256(repr(facts).encode() + molecule.positions.tobytes()).hexdigest()


def finished_result(folder: Path, record: MoleculeRecord, goal: Goal) -> Result | None:
    """What an earlier run found for the same molecule and goal."""
    if not all((folder / name).exists() for name in (RESULT, STRUCTURES, REPORT)):
        return None
    result = load_document((folder / RESULT).read_bytes(), "conformer result", folder / RESULT)
    return result | {"folder": folder.name} if result["fingerprint"] == _fingerprint(record, goal) else None


def write_molecule(folder: Path, ensemble: Ensemble, goal: Goal, record: MoleculeRecord) -> Result:
    """result.json comes last, and marks the molecule as finished."""
    from .pages import molecule_page

    (folder / RESULT).unlink(missing_ok=True)
    result = stamped(
        "conformer result", _result(ensemble, folder) | {"fingerprint": _fingerprint(record, goal)}
    )
    write_text(folder / STRUCTURES, _structures(ensemble, result))
    _write_samples(folder, ensemble)
    write_text(folder / REPORT, molecule_page(ensemble, goal, result))
    write_text(folder / RESULT, dump_document(result, indent=1))
    return result


def _rounded(value: float, decimals: int = 3) -> float | None:
    return round(float(value), decimals) + 0.0 if math.isfinite(value) else None


def _result(ensemble: Ensemble, folder: Path) -> Result:
    from rdkit import Chem

    molecule, pose, lowest = ensemble.molecule, ensemble.pose, ensemble.lowestEnergy
    return {
        "molecule": ensemble.name,
        "smiles": Chem.MolToSmiles(Chem.RemoveHs(molecule.mol, sanitize=False))
        if molecule.has_orders
        else "",
        "folder": folder.name,
        "potential": ensemble.potential,
        "converged": ensemble.converged,
        "verdict": ensemble.verdict.explanation,
        "notes": list(ensemble.notes),
        "open_stereo": list(ensemble.openStereo),
        "calls": ensemble.numCalls,
        "gap_kt": _rounded(ensemble.gap),
        "lowest_energy_kj_mol": _rounded(lowest),
        "entropy_j_mol_k": _rounded(ensemble.entropy.mean),
        "entropy_error_j_mol_k": _rounded(ensemble.entropy.error),
        "pose_conformer": None if pose is None or pose.conformer is None else pose.conformer + 1,
        "pose_strain_kj_mol": pose and _rounded(pose.strain),
        "pose_strain_error_kj_mol": pose and _rounded(pose.error),
        "pose_energy_kj_mol": pose and _rounded(pose.energy),
        "sites": ensemble.sites,
        "conformers": [
            {
                "conformer": rank,
                "population": _rounded(each.population, 6),
                "error": _rounded(each.error, 6),
                "free_energy_kj_mol": _rounded(each.freeEnergy),
                "free_energy_error_kj_mol": _rounded(each.freeEnergyError),
                "energy_kj_mol": None if each.minimized == "no" else _rounded(each.energy - lowest),
                "minimized": each.minimized,
                "wells": ", ".join(each.wells),
            }
            for rank, each in enumerate(ensemble.conformers, 1)
        ],
    }


def _superposed(frames: Floats) -> Floats:
    """Centred, and turned onto the first by Kabsch's rule. Nothing is mirrored."""
    centred = frames - frames.mean(axis=1, keepdims=True)
    left, _, right = np.linalg.svd(centred.transpose(0, 2, 1) @ centred[0])
    left[:, :, -1] *= np.linalg.det(left @ right)[:, None]
    return centred @ left @ right


def _structures(ensemble: Ensemble, result: Result) -> str:
    from rdkit import Chem

    molecule, records = ensemble.molecule, []
    shapes = _superposed(np.array([conformer.positions for conformer in ensemble.conformers]))
    shared = {"converged": ensemble.converged, "charge": molecule.charge, "multiplicity": molecule.spin + 1}
    for shape, row in zip(shapes, result["conformers"], strict=True):
        mol = Chem.Mol(molecule.mol)
        mol.SetProp("_Name", re.sub(r"\${4,}", "$", printable(ensemble.name))[:80])
        mol.GetConformer().SetPositions(10 * shape)
        mol.GetConformer().Set3D(True)
        fields = [
            f">  <{key}>\n{value}\n\n" for key, value in (row | shared).items() if value not in (None, "")
        ]
        records.append(Chem.MolToMolBlock(mol, kekulize=molecule.has_orders) + "".join(fields) + "$$$$\n")
    return "".join(records)


def _write_samples(folder: Path, ensemble: Ensemble) -> None:
    import mdtraj

    topology, text = ensemble.molecule.topology(), io.StringIO()
    frames = mdtraj.Trajectory(_superposed(ensemble.positions), mdtraj.Topology.from_openmm(topology))
    app.PDBFile.writeModel(topology, 10 * frames.xyz[0], text)
    app.PDBFile.writeFooter(topology, text)
    write_text(folder / "topology.pdb", text.getvalue())
    with replacing(folder / "samples.dcd") as partial:
        frames.save_dcd(str(partial))
    rows = enumerate(zip(ensemble.labels + 1, ensemble.weights, strict=True))
    lines = (f"{frame},{label},{weight:.9g}\n" for frame, (label, weight) in rows)
    write_text(folder / "samples.csv", "frame,conformer,weight\n" + "".join(lines))


def write_summary(path: Path, goal: Goal, results: list[Result]) -> None:
    from .pages import index_page

    with (
        replacing(path / POPULATIONS) as partial,
        partial.open("w", encoding="utf-8", newline="") as file,
    ):
        writer = csv.DictWriter(file, _COLUMNS, extrasaction="ignore")
        writer.writeheader()
        for result in results:
            for row in result.get("conformers", [{}]):
                cells = result | row | {"note": remarks(result) if row.get("conformer", 1) == 1 else ""}
                writer.writerow({key: _as_text(cells.get(key)) for key in _COLUMNS})
    write_text(path / INDEX, index_page(path.resolve().name, goal, results))


def remarks(result: Result) -> str:
    """All that the reader of a molecule's figures must know."""
    if "cause" in result:
        return str(result["cause"])
    return " ".join([*[result["verdict"]] * (not result["converged"]), *(f"{x}." for x in result["notes"])])


def _as_text(cell: Any) -> Any:
    """A spreadsheet would run a cell that starts like a formula."""
    if not isinstance(cell, str):
        return cell
    return "'" * cell.lstrip().startswith(tuple("=+-@")) + printable(cell)
