"""A tempered run: its checks, the warm-up that chooses its ladder, and its `Runner`."""

import io
import math
import time
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray

from .. import __version__
from ..core.chain import Chain
from ..core.exchange import Rungs
from ..core.faults import Outcome, UnusablePositions
from ..core.graphs import molecules
from ..diagnosis import diagnose
from ..inputs.model import Inputs, in_nanometers
from ..inspection.cutoffs import cutoff_warning
from ..inspection.record import inspect_system
from ..program.faults import IntegrationError, describe
from ..surrogate import Surrogate
from ..tempering.costly import CostlyRung
from ..tempering.family import SWEEP_STEPS, Device, Family, SystemPotential, needs_surrogate
from ..tempering.region import Region, bonds_of, select_atoms
from ..units import BOLTZMANN
from .chain import CAUSES, Checkpoint, Frame, derived_seed
from .choices import Choices
from .collapse import CollapseError, collapse_headline
from .dynamics import create_simulation
from .replica_file import record_type, rung_scales
from .settings import SETTINGS, Settings

_PROGRAM = f"ladder {__version__}"
_COLUMNS = [Outcome.ACCEPTED, *(Outcome[cause.upper()] for cause in CAUSES)]
_WARM_UP_SHARE, _WARM_UP_SWEEPS = 0.1, (64, 800)
_POOR_SURROGATE = "The surrogate is too far from the potential. Sample without --tempering."


def check_tempering(inputs: Inputs, choices: Choices) -> None:
    """Refuse what a ladder cannot sample, before any time is spent."""
    system, topology = inputs.system(), inputs.topology()
    record = inspect_system(system, topology)
    for name in "metropolis", "scheme", "solver", "inner_steps":
        if getattr(choices, name) not in (None, SETTINGS[name].default):
            raise ValueError(f"tempering needs {SETTINGS[name].label} left at the default")
    if choices.pressure_bar is not None or record.has_barostat:
        raise ValueError(
            "tempering needs a constant volume: equilibrate at the pressure in a plain run, and temper in "
            "the box that it gives, without a barostat"
        )
    select_atoms(topology, choices.tempered_atoms)
    if not needs_surrogate(system, topology, choices.tempered_atoms):
        if record.updates_state:
            raise ValueError("tempering cannot copy the force of a plugin, which may keep a history")
    elif record.periodic or len(molecules(len(record.masses), bonds_of(topology))) > 1:
        raise ValueError(
            "a quantum or learned potential can be tempered only for one molecule, without a box"
        )
    elif choices.tempered_atoms is not None or inputs.penalty is not None:
        raise ValueError(
            "a quantum or learned potential is tempered through a surrogate of the whole molecule, which has "
            "its own penalty: give no tempered atoms and no penalty"
        )


def choose_ladder(
    inputs: Inputs, settings: Settings, relaxed: NDArray, surrogate: Surrogate | None
) -> dict[str, Any]:
    """Warm up, and return as JSON data all that is then frozen for every chain of the run."""
    region = Region.find(inputs.topology(), relaxed, settings.tempered_atoms)
    family, sweep = _family(inputs, settings, region, surrogate), _sweep_steps(settings)
    start = _start(family, inputs.positions, settings, derived_seed(settings.seed))
    sweeps = int(np.clip(_WARM_UP_SHARE * settings.steps / sweep, *_WARM_UP_SWEEPS))
    rungs, _ = family.tempering(sweep).warm_up([start], family.lowest_scale(relaxed, start.kT), sweeps)
    if message := cutoff_warning(inputs.system(), start.kT):
        warnings.warn(message, RuntimeWarning, stacklevel=1)
    touched = [atoms for atoms in molecules(len(relaxed), region.bonds) if len(atoms) > 3]
    return {
        **rungs._asdict(),
        "sweep": sweep,
        "atoms": sorted(region.atoms),
        "soft_bonds": region.soft,
        "rotors": region.rotors,
        "rings": region.rings,
        "followed": sorted(a for atoms in touched if not region.atoms.isdisjoint(atoms) for a in atoms),
        "fit": surrogate and {"gap": surrogate.gap, "calls": surrogate.numCalls},
        **({"surrogate": surrogate.to_text()} if surrogate else {}),
    }


def _sweep_steps(settings: Settings) -> int:
    """Whole proposals that divide the interval, and are nearest to `SWEEP_STEPS`."""
    proposal = settings.steps_per_proposal
    lengths = range(proposal, max(4 * SWEEP_STEPS, proposal) + 1, proposal)
    return min(
        (n for n in lengths if settings.interval % n == 0), key=lambda n: abs(math.log(n / SWEEP_STEPS))
    )


def _device(settings: Settings) -> Device:
    return openmm.Platform.getPlatformByName(settings.platform), settings.platform_properties


def _family(inputs: Inputs, settings: Settings, region: Region, surrogate: Surrogate | None) -> Family:
    if surrogate:
        return Family.of_surrogate(surrogate, region, settings.steps_per_proposal)
    assert inputs.penalty is not None
    parts = inputs.system(), inputs.topology(), inputs.penalty
    return Family.of_system(*parts, region, settings.steps_per_proposal, _device(settings))


def _start(family: Family, positions: NDArray, settings: Settings, seed: int) -> Chain:
    kT = BOLTZMANN * settings.temperature_k
    try:
        return family.chain(positions, settings.step_size_ps, kT, settings.friction_per_ps, seed)
    except UnusablePositions as error:
        raise IntegrationError(describe(error.fault, error.culprit, family.problem.coordinates)) from None


class LadderRunner:
    """A ladder of replicas. Its frames are those of rung 0, and its steps those of each replica."""

    def __init__(
        self, inputs: Inputs, settings: Settings, seed: int, origin: Checkpoint | None = None
    ) -> None:
        assert inputs.ladder is not None
        self._inputs, self._settings, self._plan, self.overhead = inputs, settings, inputs.ladder, 0.0
        plan, surrogate = self._plan, self._plan["fit"] and Surrogate.from_text(self._plan["surrogate"])
        parts = plan["soft_bonds"], plan["rotors"], plan["rings"]
        region = Region(plan["atoms"], bonds_of(inputs.topology()), *parts)
        self._family = _family(inputs, settings, region, surrogate)
        start = _start(self._family, inputs.positions, settings, seed)
        rungs = Rungs(plan["scales"], plan["jump_weights"])
        self._ladder = self._family.tempering(plan["sweep"]).ladder(rungs, [start])
        self._costly = None
        if surrogate:
            self._costly = CostlyRung(SystemPotential(inputs.system(), _device(settings)), inputs.positions)
        self._has_sites = bool(inspect_system(inputs.system()).virtual_sites)
        self._record = record_type(plan)
        self._names = np.arange(len(rung_scales(plan)))
        """The replica that each of the ladder's own carries, and last the one on a costly rung."""
        self._tally, self._totals = np.zeros(len(Outcome) + 1, int), np.zeros(3, int)
        """Outcomes and iterations since the last frame; and accepted, all, and rejected in a row."""
        self._origin, self._is_begun = origin, False

    def try_proposal(self) -> None:
        self._ladder.sweep()

    def _begin(self) -> None:
        """A chain that has lost its ladder takes up the replicas' positions, or else equilibrates anew."""
        origin, ladder, self._is_begun = self._origin, self._ladder, True
        if origin and origin.binary:
            state = _unpack(origin.binary)
            for chain, positions in zip(ladder.chains, state["positions"], strict=True):
                chain.move_to(positions)
            ladder.replicas, self._names = state["replicas"], state["names"]
            if self._costly:
                self._costly.restore(state)
        else:
            self._family.scatter(ladder)
            ladder.sweep(self._settings.equilibration // self._plan["sweep"] if origin else 0)

    def take_steps(self, step: int) -> int:
        if not self._is_begun:
            self._begin()
        self._ladder.sweep()
        step += self._plan["sweep"]
        records = self._ladder.records[0][-self._plan["sweep"] // self._settings.steps_per_proposal :]
        self._tally[-1] += sum(record.iterations for record in records)
        if not self._costly:
            self._count([record.outcome for record in records], step)
        return step

    def _count(self, outcomes: Sequence[int], step: int) -> None:
        """Tally rung 0's proposals, or the costly tests, and stop a chain that accepts almost none."""
        self._tally[:-1] += np.bincount(outcomes, minlength=len(Outcome))
        accepted, proposals, stalled = self._totals.tolist()
        new = outcomes.count(Outcome.ACCEPTED)
        self._totals[:] = totals = (
            accepted + new,
            proposals + len(outcomes),
            (stalled + len(outcomes)) * (not new),
        )
        if headline := collapse_headline(*totals, step >= self._settings.steps):
            raise CollapseError(headline, _POOR_SURROGATE if self._costly else self._diagnosis())

    def _diagnosis(self) -> str:
        simulation = create_simulation(self._inputs, self._settings, derived_seed(self._settings.seed))
        simulation.context.setPositions(self._positions())
        return str(diagnose(simulation))

    def _positions(self) -> NDArray:
        chain = self._ladder.chains[0]
        if not self._has_sites:
            return self._costly.positions if self._costly else chain.positions
        assert isinstance(chain.potential, SystemPotential)
        chain.potential.show(chain.positions)
        return in_nanometers(chain.potential.context.getState(positions=True).getPositions(asNumpy=True))

    def close_frame(self, step: int) -> Frame:
        ladder, settings, names, chain = self._ladder, self._settings, self._names, self._ladder.chains[0]
        order, tried, accepted = ladder.replicas, ladder.tried, ladder.accepted
        if self._costly:
            has_moved, chance = self._costly.offer(chain)
            self._count([Outcome.ACCEPTED if has_moved else Outcome.METROPOLIS], step)
            if has_moved:
                names[[-1, order[0]]] = names[[order[0], -1]]
            order, tried, accepted = np.append(-1, order), np.append(1, tried), np.append(chance, accepted)
        hottest = ladder.chains[-1].positions[self._plan["followed"]]
        replicas = np.array((names[order], ladder.round_trips, tried, accepted, hottest), self._record)
        log = (
            step,
            step * settings.step_size_ps,
            self._costly.energy if self._costly else chain.energy,
            2 * chain.write_velocities() / (self._family.freedom * BOLTZMANN),
            chain.fixman_energy,
            *self._tally[_COLUMNS].tolist(),
            self._tally[-1] / settings.interval,
        )
        for counts in ladder.trips, ladder.tried, ladder.accepted, self._tally:
            counts[:] = 0
        return Frame(self._positions().astype(np.float32), chain.box.copy(), log, replicas.tobytes())

    def save(self, step: int) -> Checkpoint:
        with self._timed(0.0):
            state = self._ladder.state() | (self._costly.state() if self._costly else {})
            state |= {"names": self._names, "tally": self._tally, "totals": self._totals}
            np.savez(stored := io.BytesIO(), **state)  # type: ignore[arg-type]
        return Checkpoint(step, stored.getvalue(), _PROGRAM)

    def restore(self, checkpoint: Checkpoint) -> bool:
        """The arrays are the same on any machine, but another release may order the momenta otherwise."""
        if checkpoint.program != _PROGRAM:
            return False
        with self._timed(self.overhead):
            state = _unpack(checkpoint.binary)
            self._ladder.restore(state)
            self._names, self._tally, self._totals = state["names"], state["tally"], state["totals"]
            if self._costly:
                self._costly.restore(state)
        self._is_begun = True
        return True

    @contextmanager
    def _timed(self, earlier: float) -> Iterator[None]:
        started = time.monotonic()
        yield
        self.overhead = earlier + time.monotonic() - started


def _unpack(binary: bytes) -> dict[str, NDArray]:
    return dict(np.load(io.BytesIO(binary)))
