"""From samples of a cheap energy to weighted samples of a costly one, and the free energy between the two."""

import math
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import unit

from .core.chain import Chain
from .core.exchange import Tempering
from .core.faults import UnusablePositions
from .core.moves import Dynamics, InTurn
from .core.potential import Potential
from .core.switching import Blend, estimate, switch
from .inspection.record import SystemRecord, inspect_system, refuse_unsupported
from .integrator.potential import ContextPotential
from .penalty.problem import read_problem
from .penalty.selection import default_coordinates
from .surrogate import Surrogate
from .surrogate.exploring import SOFTEST
from .units import BOLTZMANN, Number, checked_count, positive

_FRICTION = 2.0  # 1/ps
_FEWEST_EFFECTIVE = 20


@dataclass(frozen=True)
class Switches:
    """What `switchPotential` returns."""

    positions: NDArray
    """Of shape (switches, atoms, 3), in nm."""
    weights: NDArray
    """They sum to 1, and make the positions a sample of the end's Boltzmann law."""
    freeEnergy: unit.Quantity
    """Of the end, less that of the start."""
    error: unit.Quantity
    effectiveSamples: float
    numCalls: int
    """Of the end's forces."""


def switchPotential(
    start: Surrogate | openmm.System,
    end: openmm.System,
    topology: Any,
    frames: Any,
    temperature: Number,
    steps: int = 16,
    *,
    stepSize: Number = 0.016,
    seed: int | None = None,
    platform: openmm.Platform | None = None,
) -> Switches:
    """Carry each frame from one potential to another in a few IMMP steps, at one costly call a step.

    `frames` are samples of `start` at this temperature, as an array in nm or an mdtraj Trajectory. With a
    Surrogate they may be a count, and are then drawn by tempering. No steps give plain reweighting.
    """
    kT = BOLTZMANN * positive(temperature, unit.kelvin, "the temperature")
    step, steps = positive(stepSize, unit.picosecond, "stepSize"), checked_count(steps, "steps", 0)
    record, rng = inspect_system(end, topology), np.random.default_rng(seed)
    if record.has_barostat:
        raise ValueError(
            "a switch keeps the volume: leave the barostat out, and sample the frames without it"
        )
    contexts: list[openmm.Context] = []

    def potential_of(each: SystemRecord) -> Potential:
        chosen = platform or openmm.Platform.getPlatform("CPU" if len(each.masses) > 200 else "Reference")
        contexts.append(openmm.Context(each.system, openmm.VerletIntegrator(step), chosen))
        return ContextPotential(contexts[-1], [-1], bool(each.virtual_sites))

    if isinstance(start, Surrogate):
        start.checkMolecule(record.topology)
        problem = start.problem()
        cheap: Potential = start.potential()
        rigid = [coordinate for coordinate in problem.coordinates if coordinate.rigid]
        if isinstance(frames, int):
            frames = _drawn(start, checked_count(frames, "the number of frames", 2), kT, rng)
    else:
        first = inspect_system(start, topology)
        problem, cheap, rigid = (
            read_problem(first, default_coordinates(first, step)),
            potential_of(first),
            first.constraints,
        )
    if (len(problem.masses), rigid) != (len(record.masses), record.constraints):
        raise ValueError(
            "the start and the end of a switch must have the same atoms and the same constraints"
        )
    refuse_unsupported(end, [])
    boxes, frames = getattr(frames, "unitcell_vectors", None), np.array(getattr(frames, "xyz", frames), float)
    if frames.shape[1:] != (len(problem.masses), 3) or len(frames) < 2:
        raise ValueError(
            f"frames must have the shape (2 or more, {len(problem.masses)}, 3), not {frames.shape}"
        )
    if boxes is not None and np.ptp(boxes, axis=0).max() > 1e-5:
        raise ValueError("the frames have different boxes: sample them at a constant volume")
    box = (
        [edge / unit.nanometer for edge in end.getDefaultPeriodicBoxVectors()] if boxes is None else boxes[0]
    )

    blend, works = Blend(cheap, potential_of(record)), np.full(len(frames), math.inf)
    for context in contexts:
        context.setPeriodicBoxVectors(*np.array(box, float))
    chain = Chain.started(problem, cheap, frames[0], step, kT, _FRICTION, rng, np.array(box, float))
    for index, frame in enumerate(frames):
        try:
            works[index] = switch(chain, blend, frame, steps)
            frame[:] = chain.positions
        except UnusablePositions:  # Where the end's energy is not finite, a frame has no weight.
            continue
    if not np.isfinite(works).any():
        raise ValueError("the end's energy or forces are not finite at any of the frames")
    found = estimate(works, kT)
    if found.effective < _FEWEST_EFFECTIVE:
        warnings.warn(
            f"the weights are worth only {found.effective:.1f} samples, so neither the free energy nor its "
            "error can be trusted. Take more steps, or more frames",
            RuntimeWarning,
            stacklevel=2,
        )
    energies = found.free_energy * unit.kilojoule_per_mole, found.error * unit.kilojoule_per_mole
    return Switches(frames, found.weights, *energies, found.effective, blend.calls)


def _drawn(surrogate: Surrogate, count: int, kT: float, rng: np.random.Generator) -> NDArray:
    settings = surrogate.positions, surrogate.stepSize, kT, _FRICTION, rng
    chain = Chain.started(surrogate.problem(), surrogate.potential(), *settings)
    moves = InTurn(surrogate.flips(), Dynamics(12))
    _, ladder = Tempering(surrogate.potential, moves).warm_up([chain], SOFTEST)
    frames = np.empty((count, *surrogate.positions.shape))
    for frame in frames:
        ladder.sweep(10)
        frame[:] = ladder.chains[0].positions
    return frames
