"""One molecule under potentials of ever lower barriers: a System's softened copies, or a surrogate's."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import app, unit

from ..core.chain import Chain
from ..core.coordinate import Coordinate
from ..core.exchange import Ladder, Tempering
from ..core.flips import amine_inversions
from ..core.jumps import Hinge, TorsionJumps, find_hinges
from ..core.moves import Dynamics, InTurn, Move
from ..core.options import Options
from ..core.potential import Potential
from ..core.problem import Problem
from ..inspection import record as inspection
from ..integrator.potential import ContextPotential
from ..penalty.problem import read_problem
from .region import Region, select_atoms
from .softening import barriers, softened

if TYPE_CHECKING:
    from ..surrogate import Surrogate

Device = tuple[openmm.Platform, dict[str, str]]

SWEEP_STEPS = 10
"""Steps between exchanges."""
JUMPS = 3
"""Attempts in a sweep of that length."""
_BARRIER_LEFT = 4.0
"""In kT: what the hottest rung keeps of the highest barrier."""
_RING_BARRIER, _AMIDE_BARRIER = 45.0, 100.0
"""In kJ/mol. Rings and crowded rotors have the first, though no one torsion shows it."""
_SCALES = 0.04, 0.5
_ALL_GROUPS = 2**32 - 1
_SCATTERING_SWEEPS, _COOLING_SWEEPS = 20, 2


class SystemPotential(ContextPotential):
    """All forces of a System, in a Context of its own."""

    def __init__(self, system: openmm.System, device: Device, virtual_sites: bool = False) -> None:
        self.context = openmm.Context(system, openmm.VerletIntegrator(0.001), *device)
        super().__init__(self.context, [_ALL_GROUPS], virtual_sites)


def needs_surrogate(system: openmm.System, topology: app.Topology, selection: str | None) -> bool:
    """Whether some tempered atom is held by a potential that has no terms to scale."""
    unbonded = inspection.inspect_system(system, topology).unbonded_atoms
    return bool(unbonded) and not set(unbonded).isdisjoint(select_atoms(topology, selection))


@dataclass(frozen=True)
class Family:
    problem: Problem
    potential_at: Callable[[float], Potential]
    hinges: Sequence[Hinge]
    highest_barrier: Callable[[NDArray], float]
    box: NDArray | None = None
    fix_center: bool = False
    flips: Move = field(default_factory=InTurn)

    @classmethod
    def of_system(
        cls,
        system: openmm.System,
        topology: app.Topology,
        penalty: Iterable[Coordinate],
        region: Region,
        steps_per_proposal: int,
        device: Device,
    ) -> "Family":
        record = inspection.inspect_system(system, topology)
        coordinates, sites = inspection.active_coordinates(penalty, system), set(record.virtual_sites)
        inspection.refuse_unsupported(system, coordinates)
        problem = read_problem(record, penalty, Options(steps_per_proposal=steps_per_proposal))
        fixed = {atom for atom, mass in enumerate(record.masses) if not mass} - sites
        return cls(
            problem,
            lambda scale: SystemPotential(softened(system, region, scale), device, bool(sites)),
            find_hinges(problem, region.bonds, region.rotors, fixed),
            lambda positions: max([_RING_BARRIER, *barriers(system, region, positions)]),
            np.array([edge.value_in_unit(unit.nanometer) for edge in system.getDefaultPeriodicBoxVectors()]),
            inspection.holds_center(system, coordinates, len(record.masses)),
            amine_inversions(problem, region.bonds, region.amines(topology), fixed),
        )

    @classmethod
    def of_surrogate(cls, surrogate: "Surrogate", region: Region, steps_per_proposal: int) -> "Family":
        problem = surrogate.problem(steps_per_proposal)
        hinges = find_hinges(problem, region.bonds, region.rotors)
        return cls(
            problem,
            surrogate.potential,
            hinges,
            lambda _: _AMIDE_BARRIER,
            fix_center=True,
            flips=surrogate.flips(),
        )

    @property
    def freedom(self) -> int:
        """Degrees of freedom, for the temperature."""
        rigid = sum(coordinate.rigid for coordinate in self.problem.coordinates)
        return max(3 * int(np.count_nonzero(self.problem.masses)) - rigid - 3 * self.fix_center, 1)

    def lowest_scale(self, positions: NDArray, kT: float) -> float:
        return float(np.clip(_BARRIER_LEFT * kT / self.highest_barrier(positions), *_SCALES))

    def chain(self, positions: NDArray, step_size: float, kT: float, friction: float, seed: Any) -> Chain:
        settings = step_size, kT, friction, seed, self.box
        chain = Chain.started(self.problem, self.potential_at(1.0), positions, *settings)
        chain.registers.fix_center = self.fix_center
        return chain

    def tempering(self, sweep_steps: int) -> Tempering:
        dynamics = Dynamics(sweep_steps // self.problem.steps_per_proposal)
        attempts = max(1, round(JUMPS * sweep_steps / SWEEP_STEPS))
        return Tempering(self.potential_at, InTurn(self.flips, dynamics), self.hinges, attempts)

    def scatter(self, ladder: Ladder) -> None:
        """Give every second replica a conformer of its own, from the hottest rung, and cool it to its rung.

        Chains that are trapped then disagree. The other replicas keep the start, which may be a native fold.
        """
        cooling = Dynamics(-(-SWEEP_STEPS // self.problem.steps_per_proposal))
        jumps = TorsionJumps(self.hinges, len(self.hinges))
        for rung, chain in list(enumerate(ladder.chains))[::2]:
            for potential in ladder.potentials[rung:][::-1]:
                chain.use(potential)
                chain.evaluate()
                is_hottest = potential is ladder.potentials[-1]
                for _ in range(_SCATTERING_SWEEPS if is_hottest else _COOLING_SWEEPS):
                    cooling(chain)
                    if is_hottest:
                        jumps(chain)
