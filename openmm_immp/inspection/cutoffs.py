"""Energies that jump at their cutoff.

A pair's energy drops from J to zero at the cutoff. No force goes with that, so Langevin dynamics samples
the energy shifted by J, while a Metropolis test weighs each pair inside by a further exp(−J/kT). The two
laws differ by the fluctuations of Σ J over the pairs inside, which come from those near the cutoff.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations_with_replacement
from typing import Any, NamedTuple

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import unit

from .contents import physical_forces
from .cutoff_probes import CutoffProbe, hydrogen_bond_jump, many_particle_jump
from .probes import rows_of

SIGNIFICANT = 0.05
"""In kT, for one atom. Ordinary water at 0.9 nm has 0.01, and a Lennard-Jones liquid at 2.5 σ has 0.07."""

_SHELL = 0.1
"""Neighbours within this many nm of the cutoff cross it freely."""
_LIQUID_DENSITY = 100.0
"""Atoms per nm³, taken for a System with no box."""
_COMMON_TYPES = 12
_COULOMB = 138.935456

_WITH_CUTOFF = (
    openmm.NonbondedForce,
    openmm.CustomNonbondedForce,
    openmm.GBSAOBCForce,
    openmm.CustomGBForce,
    openmm.GayBerneForce,
    openmm.CustomHbondForce,
    openmm.CustomManyParticleForce,
)

_Type = tuple[float, ...]


class CutoffJump(NamedTuple):
    force: str
    size: float
    """In kJ/mol, for the atom that feels it most."""
    cutoff: float
    cure: str

    def __str__(self) -> str:
        return (
            f"The energy of {self.force} jumps at its cutoff of {self.cutoff:g} nm, by about "
            f"{self.size:.2g} kJ/mol for one atom. The Metropolis test sees the jump and Langevin dynamics "
            f"does not, so the two sample different distributions. {self.cure}."
        )


def cutoff_warning(system: openmm.System, kT: float) -> str | None:
    """Name each force whose jump at its cutoff matters at kT, in kJ/mol, with the cure. Otherwise None."""
    return " ".join(map(str, significant_jumps(system, physical_forces(system), kT))) or None


def significant_jumps(system: openmm.System, forces: Sequence[Any], kT: float) -> list[CutoffJump]:
    jumps = (jump for force in forces for jump in _jumps_of(force, system))
    return [jump for jump in jumps if jump.size > SIGNIFICANT * kT]


def force_name(force: Any) -> str:
    kind = type(force).__name__
    return kind if force.getName() == kind else f"{kind} {force.getName()!r}"


def _jumps_of(force: Any, system: openmm.System) -> Iterator[CutoffJump]:
    if not isinstance(force, _WITH_CUTOFF) or force.getNonbondedMethod() == force.NoCutoff:
        return
    name, cutoff = force_name(force), force.getCutoffDistance().value_in_unit(unit.nanometer)
    fade = "Multiply its energy by a function that falls to zero at the cutoff"
    if isinstance(force, openmm.CustomHbondForce):
        yield CutoffJump(name, hydrogen_bond_jump(force), cutoff, fade)
    elif isinstance(force, openmm.CustomManyParticleForce):
        yield CutoffJump(name, many_particle_jump(force), cutoff, fade)
    elif force.getNumParticles() > 1:
        yield from _pair_jumps(force, name, cutoff, _share_near_cutoff(force, system, cutoff))


def _pair_jumps(force: Any, name: str, cutoff: float, share: float) -> Iterator[CutoffJump]:
    switch = "Call setUseSwitchingFunction(True) and setSwitchingDistance on it"
    if isinstance(force, openmm.NonbondedForce):
        rows = np.array(list(rows_of(force, "Particle")))
        if not force.getUseSwitchingFunction() and force.getNonbondedMethod() != force.LJPME:
            size = _size(list(map(tuple, rows[:, 1:])), share, lambda a, b: _lennard_jones(a, b, cutoff))
            yield CutoffJump(name, size, cutoff, f"{switch}, or give createSystem a switchDistance")
        if force.getNonbondedMethod() in (force.Ewald, force.PME, force.LJPME):
            size = _ewald_jump(force, rows[:, 0], cutoff)
            yield CutoffJump(name, size, cutoff, "Lower its Ewald error tolerance")
    elif isinstance(force, openmm.GayBerneForce):
        if not force.getUseSwitchingFunction():
            spheres = [(*row[:2], -1, -1, *3 * [max(row[4:7])], 1.0, 1.0, 1.0) for row in _types(force)]
            yield CutoffJump(name, _size(spheres, share, CutoffProbe(force).pair_jump), cutoff, switch)
    elif not isinstance(force, openmm.CustomNonbondedForce):
        size = _size(_types(force), share, CutoffProbe(force).pair_jump)
        yield CutoffJump(name, size, cutoff, "Use NoCutoff, or a longer cutoff")
    elif not force.getUseSwitchingFunction():
        size = _grouped_size(force, share, CutoffProbe(force))
        yield CutoffJump(name, size, cutoff, f"{switch}, or shift its energy to zero at the cutoff")


def _share_near_cutoff(force: Any, system: openmm.System, cutoff: float) -> float:
    """The chance that a given atom lies in the shell around another's cutoff."""
    volume = force.getNumParticles() / _LIQUID_DENSITY
    if force.usesPeriodicBoundaryConditions():
        box = [vector.value_in_unit(unit.nanometer) for vector in system.getDefaultPeriodicBoxVectors()]
        volume = float(np.linalg.det(box))
    return min(1.0, 4 * math.pi * cutoff**2 * _SHELL / volume)


def _size(types: Sequence[_Type], share: float, jump: Callable[[_Type, _Type], float]) -> float:
    """The largest √(Σ_j J_ij²) over an atom's shell, or the largest single jump if the shell is sparse."""
    counts = Counter(types)
    chosen = _representatives(counts)
    squares = np.zeros((len(chosen), len(chosen)))
    for (i, a), (j, b) in combinations_with_replacement(enumerate(chosen), 2):
        if i != j or counts[a] > 1:
            squares[i, j] = squares[j, i] = np.nan_to_num(jump(a, b)) ** 2
    numbers = np.array([counts[kind] for kind in chosen], dtype=float)
    neighbours = numbers * share * (len(types) - 1) / numbers.sum()
    return math.sqrt(max((squares @ neighbours).max(), squares.max()))


def _representatives(counts: Counter[_Type]) -> list[_Type]:
    """The commonest types, and those at the extremes of each parameter."""
    common = [kind for kind, _ in counts.most_common(_COMMON_TYPES)]
    kinds, table = list(counts), np.array(list(counts))
    extremes = [kinds[index] for index in (*table.argmin(axis=0), *table.argmax(axis=0))]
    return list(dict.fromkeys(common + extremes))


def _lennard_jones(a: _Type, b: _Type, distance: float) -> float:
    attraction = ((a[0] + b[0]) / (2 * distance)) ** 6
    return 4 * math.sqrt(a[1] * b[1]) * (attraction**2 - attraction)


def _ewald_jump(force: openmm.NonbondedForce, charges: NDArray[Any], cutoff: float) -> float:
    """Of one typical pair, since the charges in a shell nearly cancel."""
    alpha = force.getPMEParameters()[0].value_in_unit(unit.nanometer**-1)
    alpha = alpha or math.sqrt(max(0.0, -math.log(2 * force.getEwaldErrorTolerance()))) / cutoff
    return _COULOMB * float(np.mean(charges**2)) * math.erfc(alpha * cutoff) / cutoff


def _types(force: Any) -> list[_Type]:
    return list(map(tuple, rows_of(force, "Particle")))


def _grouped_size(force: openmm.CustomNonbondedForce, share: float, probe: CutoffProbe) -> float:
    """Like `_size`, with the interaction groups that each atom is in made part of its type."""
    groups = map(force.getInteractionGroupParameters, range(force.getNumInteractionGroups()))
    sets = [set(atoms) for group in groups for atoms in group]
    if not sets:
        return _size(_types(force), share, probe.pair_jump)
    types = [(*(float(i in atoms) for atoms in sets), *kind) for i, kind in enumerate(_types(force))]

    def jump(a: _Type, b: _Type) -> float:
        count = sum(bool(a[k] * b[k + 1] or a[k + 1] * b[k]) for k in range(0, len(sets), 2))
        return count and count * probe.pair_jump(a[len(sets) :], b[len(sets) :])

    return _size(types, share, jump)
