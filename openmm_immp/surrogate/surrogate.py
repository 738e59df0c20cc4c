"""The public class."""

import math
import os
import warnings
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from openmm import unit
from tqdm import tqdm

from ..core.flips import Flips
from ..core.kernels.records import Floats
from ..core.potential import CompiledPotential
from ..core.problem import Problem
from ..units import BOLTZMANN, Number, checked_count, positive
from . import storage
from .form import Model, broken_guards
from .kernel import compiled, evaluate_frames
from .learning import FEWEST_CALLS, Evaluator, learn
from .limber import flips_of, limbered
from .motion import Constraint, problem_for
from .skeleton import Skeleton
from .systems import CostlyPart, check_same_molecule, plain_positions, whole_molecule

LARGEST_USEFUL_GAP = 2.0
"""In kT. A costly test then accepts one proposal in six, and one weighted sample in fifty counts."""


class Surrogate:
    """A cheap energy S that stands in for the costly potential U of one molecule. See `fit` and `load`.

    Attributes
    ----------
    gap
        The standard deviation of U − S in kT, on thermal frames of S that the fit has not seen.
    temperature
        Of the fit, in kelvin.
    numCalls
        The costly calls that the fit took.
    atoms
        The molecule's atoms in the System.
    group
        The force group that it stands in for, or None for all forces.
    stepSize
        A good step for a chain of `problem()`, in ps.
    positions
        The structure that the fit started from, in nm.
    """

    def __init__(self, fitted: storage.Fitted) -> None:
        self._fitted = fitted
        self.gap, self.temperature, self.numCalls = fitted.gap, fitted.temperature, fitted.calls
        self.atoms, self.group, self.stepSize = tuple(fitted.atoms.tolist()), fitted.group, fitted.step_size
        self.positions = fitted.positions

    @classmethod
    def fit(
        cls,
        system: Any,
        topology: Any,
        positions: Any,
        temperature: Number,
        group: int | None = None,
        maxCalls: int = 500,
        seed: int | None = None,
        *,
        platform: Any = None,
        progress: bool = True,
    ) -> "Surrogate":
        """Fit to the forces in `group`, or to all forces, which must act on one molecule alone.

        They are evaluated at most `maxCalls` times, on `platform`, by default Reference.
        """
        calls = checked_count(maxCalls, "maxCalls", FEWEST_CALLS)
        positive(temperature, unit.kelvin, "the temperature")
        part = CostlyPart(system, topology, positions, group, platform)
        fitted = fit_surrogate(
            part.evaluate,
            part.numbers,
            part.bonds,
            part.positions,
            temperature,
            calls,
            seed,
            constraints=part.constraints,
            calls_made=part.calls,
            progress=progress,
        )._fitted
        return cls(fitted._replace(atoms=part.atoms, group=part.group))

    @property
    def useful(self) -> bool:
        """Whether the gap is small enough to save costly calls."""
        return self.gap <= LARGEST_USEFUL_GAP

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the surrogate as versioned JSON, which holds only numbers."""
        storage.write(self._fitted, path)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Surrogate":
        """Read a surrogate that `save` wrote."""
        return cls(storage.read(path))

    def to_text(self) -> str:
        return storage.to_text(self._fitted)

    @classmethod
    def from_text(cls, text: str) -> "Surrogate":
        return cls(storage.from_text(text))

    def __reduce__(self) -> tuple[Any, ...]:
        return Surrogate.from_text, (self.to_text(),)

    def __repr__(self) -> str:
        return (
            f"<Surrogate of {len(self.atoms)} atoms: a gap of {self.gap:.2f} kT at {self.temperature:g} K, "
            f"after {self.numCalls:,} calls>"
        )

    def checkMolecule(self, topology: Any, positions: Any = None) -> None:
        """Raise a ValueError unless the Topology has this molecule, and the positions this isomer."""
        model = self._fitted.model
        check_same_molecule(topology, self._fitted.atoms, self._fitted.numbers, model.internals.bonds)
        if positions is not None:
            own = plain_positions(positions, topology.getNumAtoms())[self._fitted.atoms]
            own = whole_molecule(own, model.internals.bonds, topology.getPeriodicBoxVectors())
            self._check_shape(own)

    def _check_shape(self, own: Floats) -> None:
        """Raise a ValueError unless these positions of the molecule alone have its bonds and its isomer."""
        bonds = self._fitted.model.internals.bonds
        now, fitted = (np.linalg.norm(x[bonds[:, 0]] - x[bonds[:, 1]], axis=1) for x in (own, self.positions))
        for i, j in bonds[now > 1.6 * fitted]:
            raise ValueError(
                f"the surrogate bonds atoms {self.atoms[i]} and {self.atoms[j]}, which are far apart here. "
                "It was fitted to another molecule, or the box splits this one"
            )
        for atoms in broken_guards(self._fitted.model, own):
            raise ValueError(
                "the surrogate was fitted to another stereoisomer: the shape differs at atoms "
                + ", ".join(str(self.atoms[atom]) for atom in atoms)
            )

    def evaluate(self, frames: Floats, scale: float = 1.0) -> tuple[Floats, Floats]:
        """The energies and forces of frames of the molecule alone, of shape (frames, atoms, 3)."""
        if np.shape(frames)[1:] != self.positions.shape:
            raise ValueError(
                f"frames must have the shape (frames, {len(self.atoms)}, 3), not {np.shape(frames)}"
            )
        return evaluate_frames(self._model_at(scale), frames, scale)

    def potential(self, scale: float = 1.0, particles: int | None = None) -> CompiledPotential:
        """The energy for a `Chain`, of the molecule alone, or at its `atoms` among so many `particles`.

        `scale` multiplies the torsions that can turn and the pair terms across them, and lowers the barriers
        of rings and amines. The energy is linear in it. The molecule must be whole. Two threads must not
        share the result.
        """
        size, atoms = len(self.atoms), self._fitted.atoms
        if particles is None:
            atoms, particles = np.arange(size), size
        checked_count(particles, "the number of particles", int(atoms.max()) + 1)
        return compiled(self._model_at(scale), atoms, particles, scale)

    def _model_at(self, scale: float) -> Model:
        return limbered(self._skeleton, self._fitted.model, _checked_scale(scale))

    @cached_property
    def _skeleton(self) -> Skeleton:
        return Skeleton(self._fitted.numbers, self._fitted.model.internals.bonds, self._fitted.positions)

    def problem(self, steps_per_proposal: int = 1) -> Problem:
        """Masses and a penalty with which a `Chain` samples the molecule alone, at any scale."""
        fitted = self._fitted
        return problem_for(self._skeleton, fitted.model, fitted.constraints, steps_per_proposal)

    def flat_bonds(self) -> set[tuple[int, int]]:
        """Those that it holds at every scale, with the lower atom first. It lets all others turn."""
        return self._skeleton.flat_bonds

    def flips(self) -> Flips:
        """A move for such a chain, which flips the molecule's rings and inverts its amines."""
        return flips_of(self._skeleton, self._fitted.constraints)


def fit_surrogate(
    evaluate: Evaluator,
    numbers: Sequence[int],
    bonds: Iterable[Sequence[int]],
    positions: Floats,
    temperature: Number,
    max_calls: int = 500,
    seed: Any = None,
    *,
    constraints: Sequence[Constraint] = (),
    calls_made: int = 0,
    progress: bool = False,
) -> Surrogate:
    """Fit to a function of frames, given the molecule's atomic numbers, bonds and one structure in nm.

    `evaluate` is called about eight times, with many frames each time. These depend only on the arguments
    and on its earlier answers. So a fit that is run again with the same seed asks for the same frames, and
    stored answers resume it. `calls_made` are taken off the budget. With `progress`, frames come singly.
    """
    kelvin = positive(temperature, unit.kelvin, "the temperature")
    calls = checked_count(max_calls, "the number of calls", FEWEST_CALLS)
    skeleton = Skeleton(numbers, bonds, positions)
    rng = np.random.default_rng(seed)
    with tqdm(
        desc="Fitting the surrogate",
        total=calls,
        initial=calls_made,
        unit="call",
        disable=not progress,
        mininterval=1,
    ) as bar:

        def counted(frames: Floats) -> tuple[Floats, Floats]:
            answers = []
            for frame in frames:
                answers.append(evaluate(frame[None]))
                bar.update()
            energies, forces = map(np.concatenate, zip(*answers, strict=True))
            return energies, forces

        model, step_size, gap = learn(
            counted if progress else evaluate,
            skeleton,
            constraints,
            BOLTZMANN * kelvin,
            calls - calls_made,
            rng,
        )
        bar.set_postfix_str(f"gap {gap:.2f} kT")
    surrogate = Surrogate(
        storage.Fitted(
            numbers=np.array(skeleton.numbers),
            atoms=np.arange(len(skeleton.numbers)),
            group=None,
            positions=skeleton.positions,
            constraints=list(constraints),
            temperature=kelvin,
            calls=calls,
            gap=gap,
            step_size=step_size,
            model=model,
        )
    )
    if not surrogate.useful:
        found = (
            f"its gap is {gap:.1f} kT" if math.isfinite(gap) else "the potential fails on most of its frames"
        )
        warnings.warn(
            f"no useful surrogate was found in {calls:,} calls: {found}. A gap above "
            f"{LARGEST_USEFUL_GAP:g} kT saves little. Allow more calls, and check that the potential keeps "
            "the molecule's bonds",
            RuntimeWarning,
            stacklevel=2,
        )
    return surrogate


def _checked_scale(scale: float) -> float:
    if not 0 <= scale <= 1:
        raise ValueError(f"the scale must be from 0 to 1, but is {scale}")
    return scale
