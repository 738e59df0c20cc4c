"""Following a run's bonds and stereochemistry, and telling the user what changed."""

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from openmm import app

from ..analysis.species import Species, SpeciesChange
from ..inputs.model import Inputs, in_nanometers
from .chain_files import ChainFiles
from .folder import Run

_MOST_NAMED = 6
_CHUNK_POINTS = 500_000


class SpeciesWatch:
    """Compares frames with one structure of a run's Topology."""

    def __init__(self, topology: app.Topology, positions: ArrayLike, model: dict[str, str]) -> None:
        """`model` is as in run.json. Bonds are followed only where it is a potential, which can react."""
        self._atoms = list(topology.atoms())
        self._reactive = "Potential" in model or "TorchForce" in model.get("Force field", "")
        edges = topology.getPeriodicBoxVectors()
        self._box = None if edges is None else in_nanometers(edges)
        numbers = [atom.element.atomic_number if atom.element else 0 for atom in self._atoms]
        bonds = [(first.index, second.index) for first, second in topology.bonds()]
        self.species = Species(numbers, bonds, positions, self._box, self._reactive)
        self.is_idle = not (self._reactive or self.species.stereocentres or self.species.double_bonds)

    @classmethod
    def of(cls, run: Run) -> "SpeciesWatch":
        return cls(run.topology, run.minimized_positions(), run.model)

    def changes(self, frames: Any, boxes: Any = None) -> list[SpeciesChange]:
        if self.is_idle or not len(frames):
            return []
        return self.species.changes(
            np.asarray(frames), self._box if self._box is None or boxes is None else boxes
        )

    def message(self, when: str, changes: list[SpeciesChange]) -> str:
        """Name the atoms, and the likely cure."""
        named = changes[:_MOST_NAMED]
        names = {index: self._name(index) for change in named for index in change.atoms}
        text = "; ".join(change.describe(names) for change in named)
        more = f"; and {len(changes) - len(named):,} more" if len(changes) > len(named) else ""
        return f"The molecule changed {when}: {text}{more}. {self._cure(changes)}"

    def _name(self, index: int) -> str:
        atom = self._atoms[index]
        return f"{atom.name} ({atom.residue.name} {atom.residue.id}, atom {index})"

    def _cure(self, changes: list[SpeciesChange]) -> str:
        bonds = [change.atoms for change in changes if change.kind in ("broken", "formed")]
        if not bonds:
            return (
                "Look for clashes in the starting structure, for a missing improper torsion, or for too high "
                "a temperature."
            )
        if all(app.element.hydrogen in (self._atoms[index].element for index in pair) for pair in bonds):
            return (
                "A proton moved. A zwitterion or an ion pair needs a solvent (--solvent water); otherwise "
                "start from the form that this potential prefers."
            )
        return (
            "Check --charge, --spin and the starting structure, and that the potential suits this molecule."
        )


def check_minimum(given: Inputs, minimized: Inputs, model: dict[str, str]) -> list[str]:
    """Warn if minimization made another molecule, and return the warning."""
    watch = SpeciesWatch(given.topology(), given.positions, model)
    changes = watch.changes(minimized.positions)
    if given.origin and watch.species.absent_bonds:  # A file's bond that the potential never saw.
        still = SpeciesWatch(given.topology(), minimized.positions, model).species.absent_bonds
        changes += [SpeciesChange("broken", pair, 0) for pair in still if pair in watch.species.absent_bonds]
    if not changes:
        return []
    message = watch.message("in minimization", changes)
    warnings.warn(message, RuntimeWarning, stacklevel=2)
    return [message]


def species_changes(run: Run, chains: dict[int, ChainFiles]) -> list[str]:
    """What changed in minimization, and what changed first in each chain's stored frames."""
    watch, messages = SpeciesWatch.of(run), list(run.species_changes)
    chunk = max(1, _CHUNK_POINTS // run.topology.getNumAtoms())
    for index, files in {} if watch.is_idle else chains.items():
        for number, frames in enumerate(files.read_frames(None, chunk)):
            if changes := watch.changes(frames.xyz, frames.unitcell_vectors):
                step = (number * chunk + changes[0].frame + 1) * run.settings.interval
                messages.append(watch.message(f"in chain {index}, from step {step:,}", changes))
                break
    return messages
