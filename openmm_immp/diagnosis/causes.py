"""`diagnose`: from measurements on a run to the causes of its rejections."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import openmm
from openmm import app, unit

from ..core.graphs import molecules
from ..inspection.cutoffs import significant_jumps
from ..penalty.steps import StepChoice, default_step, is_held_by_size
from .energies import Balance, Strain, energy_balances, find_strain
from .mass_matrix import PenalizedMass
from .modes import Mode, fastest_mode, leading_atoms, longest_step
from .potential import separated_forces
from .report import Cause, Diagnosis, Motion
from .snapshot import Array, Snapshot, random_state_kept
from .surrogates import diagnose_surrogate
from .trials import GOOD, POOR, UNTESTED_MARGIN, Trial, TrialRuns

_NOISY = 0.5
"""In kT over a proposal. Noise of this size alone rejects a fifth of them."""
_SMALL_SYSTEM = 30
"""In atoms. Size is the cause if there are ten times as many, and a piece this small would do well."""
_BEYOND_DEFAULT = 1.25
_NEARLY_STRAIGHT = math.radians(160)


def diagnose(simulation: app.Simulation | openmm.Context) -> Diagnosis:
    """Say why the proposals of an `IMMPIntegrator` fail, and which step would work. Print the result.

    It takes a Simulation or a Context, and examines the current positions in Contexts of its own. The run
    is only asked for its positions and energy. A healthy run costs about 60 force evaluations.
    """
    snapshot = _checked_snapshot(simulation)
    found = _diagnose(snapshot)
    return found if snapshot.metropolis else replace(found, bias=snapshot.integrator.getBiasEstimate())


def _diagnose(snapshot: Snapshot) -> Diagnosis:
    with random_state_kept():
        causes, mode = _examine_potential(snapshot)
        step = snapshot.step * unit.picosecond
        motion = None if mode is None else _motion(mode, snapshot)
        if any(cause.kind == "unminimized" for cause in causes):
            return Diagnosis(step, tuple(causes), motion)

        if snapshot.integrator._plan.surrogate is not None:
            return diagnose_surrogate(snapshot, causes)
        trials = TrialRuns(snapshot)
        trial = trials.run(snapshot.step)
        acceptance = trial.acceptance if snapshot.metropolis or snapshot.outliers else None
        longest = longest_step(mode, snapshot.step)
        straight = _straight_angle(snapshot) if trial.acceptance < GOOD else None
        resolved = snapshot.metropolis or snapshot.step <= UNTESTED_MARGIN * longest
        if trial.passes and resolved and straight is None:
            return Diagnosis(step, tuple(causes), motion, acceptance, step)

        kinds = {cause.kind for cause in causes}
        explained = bool(kinds - {"outdated context"})
        causes += (
            [straight]
            if straight
            else _step_causes(snapshot, trial, motion, snapshot.step > longest, explained)
        )
        working = None if "inconsistent force" in kinds else trials.working_step(trial, longest)
        return Diagnosis(step, tuple(causes), motion, acceptance, working and working * unit.picosecond)


def _checked_snapshot(simulation: Any) -> Snapshot:
    from ..integrator.integrator import IMMPIntegrator  # That module imports this package.

    if not isinstance(simulation, app.Simulation | openmm.Context):
        raise TypeError(f"diagnose takes a Simulation or a Context, not {type(simulation).__name__}")
    is_context = isinstance(simulation, openmm.Context)
    context = simulation if is_context else simulation.context
    integrator = context.getIntegrator()
    if not isinstance(integrator, IMMPIntegrator):
        raise TypeError(f"diagnose needs a run of an IMMPIntegrator, not of a {type(integrator).__name__}")
    snapshot = Snapshot(context, None if is_context else simulation.topology)
    if not snapshot.kT:
        raise ValueError("diagnose needs a temperature above zero, since it measures energies in kT")
    return snapshot


def _examine_potential(snapshot: Snapshot) -> tuple[list[Cause], Mode | None]:
    """The faults that no step mends, and the fastest motion."""
    if not np.isfinite(snapshot.positions).all():
        atoms = leading_atoms((~np.isfinite(snapshot.positions)).sum(axis=1))
        message = f"The position of {snapshot.atom_name(atoms[0])} is not finite. Set the positions anew."
        return [Cause("unminimized", message, None, atoms)], None
    generator = np.random.default_rng(1)
    with separated_forces(snapshot) as potential:
        energies, forces = potential.parts(snapshot.positions)
        if not np.isfinite(energies.sum() + forces.sum()):
            return [_not_finite(snapshot, potential.names, energies, forces)], None
        mass = PenalizedMass(snapshot)
        if strain := find_strain(snapshot, potential, mass, energies.sum(), forces):
            return [_strained(snapshot, strain)], None
        balances = energy_balances(snapshot, potential, mass, (energies, forces), generator)
        causes = [*_outdated(snapshot, energies), *_energy_causes(snapshot, potential.forces, balances)]
        return causes, fastest_mode(snapshot, potential, mass, forces, generator)


def _not_finite(snapshot: Snapshot, names: list[str], energies: Array, forces: Array) -> Cause:
    broken = (~np.isfinite(forces)).sum(axis=2) > 0
    name = names[(broken.any(axis=1) | ~np.isfinite(energies)).argmax()]
    atoms = leading_atoms(broken.sum(axis=0)) if broken.any() else ()
    place = f" on {', '.join(map(snapshot.atom_name, atoms))}" if atoms else ""
    return Cause("unminimized", f"{name} is not finite{place}. Look for atoms that coincide.", name, atoms)


def _strained(snapshot: Snapshot, strain: Strain) -> Cause:
    message = (
        f"A short move downhill releases {strain.energy:.3g} kJ/mol, far more than thermal motion explains. "
        f"{strain.force} pushes hardest on {snapshot.atom_name(strain.atom)}. Minimize the energy first."
    )
    return Cause("unminimized", message, strain.force, (strain.atom,))


def _outdated(snapshot: Snapshot, energies: Array) -> Iterator[Cause]:
    difference = abs(energies.sum() - snapshot.energy)
    if difference > 0.1 * snapshot.kT + 1e-5 * abs(energies).sum():
        yield Cause(
            "outdated context",
            f"The Context's energy differs from its System's by {difference:.3g} kJ/mol, and this report "
            "is of the System. Call updateParametersInContext or reinitialize after changing a force, and "
            "computeVirtualSites after setting positions.",
        )


def _energy_causes(snapshot: Snapshot, forces: list[Any], balances: list[Balance]) -> Iterator[Cause]:
    jumps = significant_jumps(snapshot.system, forces, snapshot.kT) if snapshot.metropolis else []
    yield from (Cause("jump", str(jump), jump.force) for jump in jumps)
    for name, mismatch, noise in balances:
        if mismatch:
            message = (
                f"The forces of {name} are not the gradient of its energy: their work misses its change by "
                f"{mismatch:.0%}. Check their sign, and their unit, which must be kJ/mol/nm."
            )
            yield Cause("inconsistent force", message, name)
        elif snapshot.metropolis and noise > _NOISY * snapshot.kT and all(name != j.force for j in jumps):
            message = (
                f"The energy of {name} jumps by about {noise:.2g} kJ/mol in a proposal, with no force to "
                "match. Switch its cutoffs smoothly, tighten its tolerances, or use double precision."
            )
            yield Cause("jump", message, name)


def _step_causes(
    snapshot: Snapshot, trial: Trial, motion: Motion | None, unresolved: bool, explained: bool
) -> Iterator[Cause]:
    """Why a trial did badly. `explained` says that a fault of the energy is known already."""
    choice = _choice_for_size(snapshot)
    if choice is not None:
        line = choice.line("topology" if snapshot.record.unbonded_atoms else "")
        yield _size(snapshot, f"Write {line}, or None for the step")
        # No penalty would slow a collision.
        if motion is not None and unresolved and not _is_collision(snapshot, motion):
            yield _fast_motion(motion, "is too fast for this step")
    elif motion is not None and unresolved:
        yield _fast_motion(motion, "is too fast for this step")
    elif trial.failure is not None:
        yield Cause("solver", f"The trial stopped: {trial.failure}.")
    elif trial.unsolved > (1 - trial.acceptance) / 2:
        message = f"The constraint solve fails in {trial.unsolved:.0%} of the proposals."
        yield Cause("solver", f"{message} Atoms turn too far in one step: shorten it.")
    elif _is_too_large(snapshot, trial):
        yield _size(snapshot, "Shorten the step, and raise stepsPerProposal against reversals")
    elif motion is not None and not explained:
        yield _fast_motion(motion, "and others like it add up to too large an error at this step")


def _choice_for_size(snapshot: Snapshot) -> StepChoice | None:
    """The default step, if it is the System's size that keeps it well below this one."""
    record = snapshot.record
    is_readable = record.topology is not None or not record.unbonded_atoms
    if not (snapshot.metropolis and snapshot.schedule and is_readable and is_held_by_size(record)):
        return None
    choice = default_step(record, shares=snapshot.schedule.share_of)
    return choice if snapshot.step > _BEYOND_DEFAULT * choice.step else None


def _is_collision(snapshot: Snapshot, motion: Motion) -> bool:
    found = molecules(len(snapshot.positions), snapshot.record.bonds)
    return sum(not set(atoms).isdisjoint(motion.atoms) for atoms in found) > 1


def _size(snapshot: Snapshot, cure: str) -> Cause:
    message = (
        f"One Metropolis test sums the errors of {snapshot.num_atoms:,} atoms. {cure}. Or use "
        'metropolis="outliers", which has a small bias. Warm up a freshly minimized structure first.'
    )
    return Cause("size", message)


def _fast_motion(motion: Motion, verdict: str) -> Cause:
    message = (
        f"The motion of {', '.join(motion.names)} under {motion.force} {verdict}. Add its coordinate to the "
        "penalty, make the penalty heavier, or shorten the step."
    )
    return Cause("fast motion", message, motion.force, motion.atoms)


def _straight_angle(snapshot: Snapshot) -> Cause | None:
    triples = [
        c.atoms[first : first + 3]
        for c in snapshot.coordinates
        if c.kind in ("angle", "torsion")
        for first in range(len(c.atoms) - 2)
    ]
    straightest = max(triples, key=lambda atoms: _angle(snapshot, atoms), default=None)
    if straightest is None or _angle(snapshot, straightest) < _NEARLY_STRAIGHT:
        return None
    message = (
        f"The angle of {', '.join(map(snapshot.atom_name, straightest))} is nearly straight, where it and "
        "its torsions are singular. Leave them out of the penalty, or use the default penalty."
    )
    return Cause("solver", message, None, straightest)


def _angle(snapshot: Snapshot, atoms: tuple[int, ...]) -> float:
    first, centre, last = snapshot.positions[list(atoms)]
    a, b = first - centre, last - centre
    return math.atan2(np.linalg.norm(np.cross(a, b)), a @ b)


def _is_too_large(snapshot: Snapshot, trial: Trial) -> bool:
    """In equilibrium ΔH/kT is normal, with mean μ ∝ N and variance 2μ, so erfc(√μ/2) is accepted."""
    typical = trial.energy_error
    mean = typical if typical > 2 else typical**2 / 2
    small_mean = mean * _SMALL_SYSTEM / snapshot.num_atoms
    return (
        snapshot.metropolis
        and snapshot.num_atoms > 10 * _SMALL_SYSTEM
        and math.erfc(math.sqrt(small_mean) / 2) > POOR
    )


def _motion(mode: Mode, snapshot: Snapshot) -> Motion:
    period = 2 * math.pi / mode.frequency * unit.picosecond
    return Motion(period, mode.atoms, tuple(map(snapshot.atom_name, mode.atoms)), mode.force)
