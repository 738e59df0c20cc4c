"""The public class: the adapter from an Atoms object to the core."""

import math
import warnings
from collections import Counter
from typing import Any

import numpy as np
from ase import Atoms, units
from ase.calculators.calculator import BaseCalculator
from ase.calculators.plumed import Plumed
from ase.md.md import MolecularDynamics
from numpy.typing import NDArray
from openmm import unit

from ..core.barostat import VolumeMove
from ..core.bias import LARGE_BIAS, ErrorSums
from ..core.chain import Chain
from ..core.delayed import DelayedAcceptance
from ..core.faults import Fault, Outcome, UnusablePositions
from ..core.jumps import TorsionJumps
from ..core.kernels.noise import counter_for
from ..core.moves import Dynamics, Move
from ..core.options import Options, Redraw, acceptance_rule
from ..core.potential import energy_of
from ..core.registers import Record
from ..penalty.steps import warming_friction
from ..program.faults import describe
from ..surrogate import Surrogate
from ..units import checked_count, non_negative, positive, to_float
from .bonds import images_of
from .potential import ROUNDING, AtomsPotential
from .results import CalculatorWatch, KnownResults, calculators_in
from .structure import Structure, fingerprint
from .surrogate import check_surrogate
from .units import KJ_PER_MOL, NM, PS

_WINDOW, _POOR = 50, 0.25
"""A warning is given if less than this share of so many proposals is accepted."""
_BOND_CHECK_INTERVAL = 10
_STEPS_ON_A_SURROGATE = 100
_CLASH = 0.13  # nm
_PLUMED = (
    "PLUMED takes each call of the calculator for a step, so it sees proposals that are then rejected: it "
    "would lay hills and print values there. Only a fixed bias is sampled exactly"
)


class IMMP(MolecularDynamics):
    """Langevin dynamics with slowed bonds and angles, which samples the calculator's Boltzmann law exactly.

    All numbers are in ASE's units. Between steps, the atoms and the calculator may be changed at will.
    A calculator that keeps its results across a change is followed some steps late: see `CalculatorWatch`.

    Parameters
    ----------
    timestep
        None chooses it from the atoms, and `steps_per_proposal` too.
    rng
        Anything with a method `standard_normal`. By default `numpy.random`.
    pressure_au, barostat_interval
        The pressure in eV/Å³, and the steps between two moves of the volume, which cost one call each.
        The first follows the first proposal, so that a short run has one too.
    steps_per_proposal
        Steps under one Metropolis test. The atoms move at the last of them.
    surrogate
        From `fit_surrogate`. The steps are taken on it, and the calculator is called once a proposal.
    metropolis
        As for `IMMPIntegrator`.
    jump_interval
        In an exact run of molecules with rotors, with friction and no cell, every so many steps is a rigid
        turn about a bond, under a test of its own. The schedule ignores the state. 0 leaves the turns out.
    fixcm
        Only False, for scripts that were written for `Langevin`. `FixCom` holds the centre of mass.
    **kwargs
        For `MolecularDynamics`: `trajectory`, `logfile`, `loginterval` and `append_trajectory`.
    """

    _shown: tuple[NDArray, ...] | None
    """The positions, the cell and the momenta that the last step left."""

    def __init__(
        self,
        atoms: Atoms,
        timestep: float | None = None,
        temperature_K: float = 300,
        friction: float = 0.001 / units.fs,
        rng: Any = None,
        *,
        pressure_au: float | None = None,
        barostat_interval: int = 25,
        steps_per_proposal: int | None = None,
        surrogate: Surrogate | None = None,
        metropolis: bool | str = True,
        jump_interval: int = 4,
        fixcm: bool = False,
        **kwargs: Any,
    ) -> None:
        self.atoms, self.rng = atoms, np.random if rng is None else rng
        if not hasattr(self.rng, "standard_normal"):
            raise TypeError(f"rng must be a generator such as numpy.random.default_rng(1), not {rng!r}")
        if fixcm:
            raise ValueError("IMMP has no fixcm=True. Add the constraint FixCom() to the atoms instead")
        structure, length, is_chosen = Structure(atoms), 1, timestep is None
        if timestep is None:
            step, length = structure.default_step(acceptance_rule(metropolis))
            timestep = step * PS
        if steps_per_proposal is None:
            steps_per_proposal = length if surrogate is None else _STEPS_ON_A_SURROGATE
        length = checked_count(steps_per_proposal, "steps_per_proposal", 1)
        self._options = Options.chosen(
            scheme="fast",
            metropolis=metropolis,
            fixman="auto",
            has_determinant=True,
            steps_per_proposal=length if surrogate is None else 1,
            check_reversibility=True,
            kept_uniform=None,
            matched_mass=None,
        )
        self._surrogate = surrogate
        self.steps_per_proposal = self._options.steps_per_proposal if surrogate is None else length
        self._done = 0
        """The steps taken. `nsteps` leaves out those of direct calls of `step`."""
        self._warming_steps = 0
        """So many first steps are short proposals, as in `Options.warming_steps`."""
        if is_chosen and self._options.exact and surrogate is None:
            self._warming_steps = structure.warming_steps(length)
        self.barostat_interval = checked_count(barostat_interval, "barostat_interval", 1)
        self.jump_interval = checked_count(jump_interval, "jump_interval", 0)
        if self.jump_interval == 1:
            raise ValueError("jump_interval=1 would leave no step for the dynamics")
        self._pressure = None if pressure_au is None else _checked_pressure(pressure_au)
        self.set_timestep(timestep)
        self.set_temperature(temperature_K=temperature_K)
        self.set_friction(friction)
        self._outcomes: Counter[int] = Counter()
        self._recent: list[int] = []
        self._errors = ErrorSums()
        self._warned: set[str] = set()
        self._watch = CalculatorWatch()
        self._pose(structure)
        super().__init__(atoms, self.dt, **kwargs)  # Last, since it empties the trajectory's file.

    def set_timestep(self, timestep: float) -> None:
        """The penalty follows the step."""
        self.dt = positive(timestep, unit.dimensionless, "the time step")

    def set_temperature(self, *, temperature_K: float) -> None:
        self.temp = units.kB * positive(temperature_K, unit.kelvin, "the temperature")
        if self.temp < units.kB:
            warnings.warn(
                f"the temperature is {self.temp / units.kB:.2g} K. If that number is in eV, as Langevin's "
                f"third argument is, write temperature_K={self.temp / units.kB**2:.0f}",
                RuntimeWarning,
                stacklevel=3,
            )

    def set_friction(self, friction: float) -> None:
        self.fr = non_negative(friction, unit.dimensionless, "the friction")

    @property
    def acceptance_rate(self) -> float:
        """The share of all proposals that were accepted, without volume moves and jumps. NaN at the start."""
        return self._outcomes[Outcome.ACCEPTED] / (self._outcomes.total() or math.nan)

    @property
    def bias_estimate(self) -> float:
        """Like `IMMPIntegrator.getBiasEstimate()`, in kT an atom. It is 0 for an exact run."""
        if self._options.exact:
            return 0.0
        freedom = self.atoms.get_number_of_degrees_of_freedom()
        return self._errors.excess_energy(freedom) / np.count_nonzero(self._structure.masses)

    def todict(self) -> dict[str, Any]:
        return super().todict() | {
            "temperature_K": self.temp / units.kB,
            "friction": self.fr,
            "pressure_au": self._pressure,
            "steps_per_proposal": self.steps_per_proposal,
            "metropolis": self._options.rule,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A copy's chain has memory of its own."""
        vars(self).update(state)
        self._potential.box = self._chain.box

    def step(self, forces: Any = None) -> None:
        """The chain has its own forces, so any that are given are ignored."""
        done = self._done = max(self._done, self.nsteps) + 1
        is_warming = done <= self._warming_steps
        length = 1 if is_warming else self.steps_per_proposal
        if done % length:
            return
        noise = self.rng.standard_normal(size=(len(self.atoms) + 1, 3))
        self.comm.broadcast(noise, 0)
        self._take_up_atoms(noise[0, 0], is_warming)
        try:
            if self._jumps and self.fr and done % self.jump_interval == 0:
                self._make(self._jumps)
            else:
                self._count(self._make(self._move))
            if self._barostat and (done - length) % self.barostat_interval < length:
                self._make(self._barostat)
        finally:
            self._show_momenta(noise[1:])
            self._shown = self.atoms.get_positions(), self.atoms.cell.array.copy(), self.atoms.get_momenta()
        if self._structure.constraints.lengths and isinstance(self.atoms.calc, BaseCalculator):
            self.atoms.get_forces()  # Renews `FixBondLengths.constraint_forces`, from the known results.
        if done % _BOND_CHECK_INTERVAL < length:
            self._check_bonds(done)

    def _refresh_properties(self) -> None:
        """ASE calls this for the observers. After a step, a calculator of ASE's kind holds its results."""
        if not (self.nsteps and isinstance(self.atoms.calc, BaseCalculator)):
            self.atoms.get_forces()

    def _pose(self, structure: Structure) -> None:
        problem = structure.problem(self.dt / PS, self._options)
        self._barostat = None
        if self._surrogate is not None:
            check_surrogate(self._surrogate, self.atoms, structure)
            if self._pressure is not None or not self._options.exact:
                raise ValueError("a surrogate needs a constant volume, and metropolis=True")
        if self._pressure is not None:
            if structure.constraints.fixed_atoms:
                raise ValueError("IMMP cannot keep FixAtoms at constant pressure, which moves every atom")
            if not self.atoms.pbc.all():
                raise ValueError("constant pressure needs a cell that is periodic in all three directions")
            self._barostat = VolumeMove(problem, self._pressure * NM**3 / KJ_PER_MOL)
        if reason := structure.why_no_gain(problem):
            warnings.warn(reason, RuntimeWarning, stacklevel=3)
        self._chain = chain = Chain(problem)
        self._potential = AtomsPotential(self.atoms, chain.box, structure.constraints.fixed_center)
        chain.use(self._potential if self._surrogate is None else self._surrogate.potential())
        chain.registers.fix_center = structure.constraints.fixed_center
        self._move: Move = Dynamics()
        if self._surrogate is not None:
            self._move = DelayedAcceptance(self._measure_gap, self.steps_per_proposal)
        self._jumps = None
        is_plain = self._options.exact and self.steps_per_proposal == 1 and self._surrogate is None
        if self.jump_interval and is_plain and (hinges := structure.hinges(self.atoms, problem)):
            self._jumps = TorsionJumps(hinges, 1, closest=_CLASH)
        self._structure, self._penalty_step = structure, self.dt
        self._shown = None

    def _take_up_atoms(self, seed: float, is_warming: bool) -> None:
        """Follow what the user has changed."""
        if fingerprint(self.atoms) != self._structure.fingerprint:
            self._pose(Structure(self.atoms))
        atoms, chain, potential = self.atoms, self._chain, self._potential
        if self._options.metropolis and any(isinstance(c, Plumed) for c in calculators_in(atoms.calc)):
            self._warn_once("plumed", _PLUMED)
        chain.noise = counter_for(seed)
        step, friction = self.dt / PS / (1 + is_warming), self.fr * PS
        is_new = chain.configure(step, self.temp / KJ_PER_MOL, (self.dt / self._penalty_step) ** 2)
        chain.set_friction(warming_friction(friction, step) if is_warming else friction)
        chain.set_proposal_length(1 if is_warming else self._options.steps_per_proposal)
        is_new, self._shown = is_new or not self._is_as_shown(), None
        try:
            if is_new:
                if not np.isfinite(atoms.get_momenta()).all():
                    raise UnusablePositions(Fault.BAD_START)
                chain.box[:] = atoms.cell.array / NM
                potential.images = images_of(atoms, self._structure.joined)
                chain.place((atoms.positions - potential.images @ atoms.cell.array) / NM)
                self._read_velocities(atoms.get_velocities() * PS / NM)
                chain.registers.kept_uniform = 2 * chain.draw_uniform() - 1
            self._watch.refresh(atoms, lambda: energy_of(potential, chain.positions), chain.kT)
            potential.failure = None
            if is_new or self._surrogate or potential.energy() != chain.energy:
                chain.evaluate()
            if isinstance(self._move, DelayedAcceptance):
                self._move.gap = self._measure_gap(chain.positions)
                if not math.isfinite(self._move.gap):
                    raise UnusablePositions(Fault.BAD_START)
        except UnusablePositions as error:
            message = describe(error.fault, error.culprit, chain.problem.coordinates)
            raise potential.failure or ValueError(message) from None

    def _measure_gap(self, positions: NDArray) -> float:
        return energy_of(self._potential, positions) - self._chain.energy

    def _is_as_shown(self) -> bool:
        """Wrapping the atoms into the cell changes only their images."""
        if self._shown is None:
            return False
        atoms, (positions, cell, momenta) = self.atoms, self._shown
        if (cell != atoms.cell.array).any() or (momenta != atoms.get_momenta()).any():
            return False
        if (shifts := atoms.positions - positions).any():
            jumps = np.rint(atoms.cell.scaled_positions(shifts)) * atoms.pbc
            self._potential.images += jumps
            return bool(np.abs(shifts - jumps @ cell).max() < ROUNDING)
        return True

    def _read_velocities(self, velocities: NDArray) -> None:
        """Take the atoms' own momenta, and draw those of the penalty to go with them."""
        self._chain.velocities[:] = velocities
        self._chain.read_velocities(Redraw.Z)

    def _show_momenta(self, noise: NDArray) -> None:
        """Draw the atoms' own share of the chain's momenta: the reverse of `_read_velocities`.

        These have Maxwell's law whatever the positions are. So ASE finds the right temperature, and a run
        stays exact across a restart, or any change that is right for ASE's own dynamics.
        """
        chain, moving = self._chain, self._structure.masses[:, None] > 0
        masses, kept = self.atoms.get_masses()[:, None], chain.here.p.copy()
        chain.write_velocities()
        thermal = noise * np.sqrt(chain.kT / masses)
        velocities = chain.velocities + thermal
        self._read_velocities(thermal)
        chain.write_velocities()
        chain.here.p[:] = kept
        self.atoms.set_momenta(moving * masses * (velocities - chain.velocities) * NM / PS)

    def _make(self, move: Move) -> Record:
        """Even after an exception, the atoms and the calculator show the chain."""
        known, record = KnownResults(self.atoms), None
        try:
            (record,) = move(self._chain)
        finally:
            self._potential.show(self._chain.positions)
            if record is None or record.outcome != Outcome.ACCEPTED:
                known.put_back()
        return record

    def _count(self, record: Record) -> None:
        outcome, failure = record.outcome, self._potential.failure
        self._outcomes[outcome] += 1
        self._watch.note(record, self._chain.kT)
        if not self._options.exact:
            self._errors = self._errors.plus([record], self._chain.kT, self.fr * self.dt)
        if self._options.outliers and self._done > 20 * _WINDOW and abs(self.bias_estimate) > LARGE_BIAS:
            self._warn_once(
                "bias",
                "this run is not exact, and its bias is large: the potential energy is off by about "
                f"{self.bias_estimate:+.2g} kT an atom. Take a shorter step",
            )
        if outcome != Outcome.ACCEPTED and not self._options.metropolis:
            raise failure or RuntimeError(
                "a step failed, and the atoms are as they were before it. Use a shorter step, relax the "
                "structure first, or set metropolis=True, which rejects such steps"
            )
        if failure:
            self._warn_once("failure", f"the calculator failed ({failure}). IMMP rejects such steps")
        self._recent.append(outcome)
        if len(self._recent) == _WINDOW:
            accepted, self._recent = self._recent.count(Outcome.ACCEPTED), []
            if accepted < _POOR * _WINDOW:
                step = min(self._structure.default_step(self._options.rule).step, self.dt / PS / 2)
                self._warn_once(
                    "acceptance",
                    f"IMMP accepted only {accepted} of its last {_WINDOW} proposals. Relax the structure, "
                    "check that the energy is smooth and that the forces are its gradient, or try "
                    f"timestep={1000 * step:.2g} * units.fs",
                )

    def _check_bonds(self, done: int) -> None:
        if "bonds" not in self._warned and (changes := self._structure.changes(self.atoms)):
            self._warn_once(
                "bonds",
                f"by step {done}, {' and '.join(changes[:4])}: these are no longer the molecules that the "
                "run began with. IMMP still slows the old bonds, and a new IMMP would find the present ones",
            )

    def _warn_once(self, topic: str, message: str) -> None:
        if topic not in self._warned:
            self._warned.add(topic)
            warnings.warn(message, RuntimeWarning, stacklevel=6)


def _checked_pressure(pressure: float) -> float:
    if not math.isfinite(number := to_float(pressure, unit.dimensionless, "the pressure")):
        raise ValueError(f"the pressure must be finite, but is {pressure}")
    return number
