"""The step: generalized hybrid Monte Carlo (GHMC) around RATTLE, sections 4.1 and 4.2 of the paper.

An `address` is that of a chain's `Registers`.
"""

import ctypes
import math

from .acceptance import accepts, shift_uniform
from .faults import Outcome
from .kernels import momenta, rattle, triangles
from .kernels.fixman import add_log_det_gradient
from .kernels.jit import entry_point, kernel
from .kernels.layout import NONE
from .kernels.mass_matrix import factorize, measure, read_matrix
from .kernels.point import read_point
from .kernels.records import Address
from .kernels.simd import load, store
from .potential import call_compiled
from .registers import Record, Registers, read_record, read_registers
from .thermostats import finish_refresh, refresh_momenta, splits_noise

_ACCEPTED, _SOLVER, _REVERSIBILITY, _NONFINITE, _METROPOLIS = map(int, Outcome)
_RECORD_SIZE = ctypes.sizeof(Record)


@entry_point
def advance(address: Address) -> bool:
    """Make the proposals that are left: refresh the momenta, take RATTLE steps, test, and flip on rejection.

    Return True to have Python put the forces at `here`, and the energy after the last step, and call again.
    """
    chain = read_registers(address)
    while chain.proposals_left:
        outcome, error = _ACCEPTED, math.inf
        if chain.steps_taken == 0:
            begin_proposal(address)
        elif not momenta.kick(chain.here, (chain.steps_taken - 1) % chain.inner_steps + 1):
            outcome = _NONFINITE
        elif chain.steps_taken == chain.steps:
            error = chain.energy - chain.start_energy + energy_change(address)
            _conclude(address, _test(address, error), error)
            continue
        if outcome == _ACCEPTED:
            momenta.kick(chain.here, chain.steps_taken % chain.inner_steps)
            chain.steps_taken += 1
            outcome = drift(address, chain.steps_taken == chain.steps)
        if outcome != _ACCEPTED:
            _conclude(address, outcome, error)
        elif not chain.potential_function:
            return True
        else:
            here = read_point(chain.here)
            chain.energy = call_compiled(
                chain.potential_function,
                chain.potential_data,
                read_matrix(here.thermal).geometry.positions,
                here.forces,
                chain.steps_taken == chain.steps,
            )
    return False


@entry_point
def begin_proposal(address: Address) -> None:
    chain = read_registers(address)
    refresh_momenta(address)
    if chain.fix_center:
        momenta.stop_center(chain.here)
    here = read_point(chain.here)
    for slot in range(read_matrix(here.thermal).layout.slots):
        store(here.scratch.start_momenta, slot, load(here.p, slot))
    chain.start, chain.start_energy, chain.start_log_det = chain.here, chain.energy, chain.log_det
    chain.start_kinetic_and_fixman, chain.iterations = _kinetic_and_fixman(chain), 0


@entry_point
def drift(address: Address, is_last: bool) -> int:
    """Move under the position constraint, and check that the reverse solve comes back. Return the outcome.

    The reverse step's first kick undoes this step's last, so the check needs no force.
    """
    chain = read_registers(address)
    old, new, dt = chain.here, spare_point(address), chain.inner_step_size
    before, after = read_point(old).dynamic, read_point(new).dynamic
    iterations = _solve(old, dt, chain.tolerance, False)
    if iterations == rattle.FAILED:
        return _SOLVER
    rattle.advance_positions(before, after, old, dt)
    if measure(after) != NONE:
        return _SOLVER
    log_det = factorize(after, read_point(new).scratch.dependent)
    if math.isnan(log_det):
        return _SOLVER
    rattle.carry_momenta(before, after, old, new, dt)
    triangles.add_penalty_momenta(new)
    if chain.check_reversibility and _solve(new, -dt, chain.tolerance, True) == rattle.FAILED:
        return _REVERSIBILITY
    chain.here, chain.log_det = new, log_det
    chain.iterations += iterations
    complete_fixman(address, is_last)
    return _ACCEPTED


@entry_point
def complete_fixman(address: Address, for_test: bool) -> None:
    """Given the dynamic matrix's factor and determinant, find the Fixman force and what a test needs.

    That force is the dynamic matrix's, which differs little from the thermal one's and spares a factor.
    A factorization that fails here makes the proposal's energy NaN.
    """
    chain = read_registers(address)
    here = read_point(chain.here)
    if chain.fixman_forces:
        add_log_det_gradient(here.dynamic, chain.here, False, -chain.kT)
    if for_test and here.thermal != here.dynamic:
        chain.log_det = factorize(here.thermal, here.scratch.dependent)
    if here.bare and (for_test or chain.fixman_forces):
        measure(here.bare)
        chain.log_det -= factorize(here.bare, here.scratch.dependent)
        if chain.fixman_forces:
            add_log_det_gradient(here.bare, chain.here, True, chain.kT)


@entry_point
def energy_change(address: Address) -> float:
    """Of the kinetic and Fixman energies, since the proposal began."""
    chain = read_registers(address)
    return _kinetic_and_fixman(chain) - chain.start_kinetic_and_fixman


@entry_point
def go_back(address: Address) -> None:
    """Return to the start of the proposal."""
    chain = read_registers(address)
    chain.here, chain.energy, chain.log_det = chain.start, chain.start_energy, chain.start_log_det
    here = read_point(chain.here)
    for slot in range(read_matrix(here.thermal).layout.slots):
        store(here.p, slot, load(here.scratch.start_momenta, slot))
    chain.steps_taken = 0


@entry_point
def spare_point(address: Address) -> Address:
    chain = read_registers(address)
    for point in (chain.first_point, chain.second_point):
        if point != chain.here and point != chain.start:
            return point
    return chain.third_point


@kernel
def _solve(point: Address, dt: float, tolerance: float, backward: bool) -> int:
    matrix = read_point(point).dynamic
    if not triangles.solve_triangles(matrix, point, dt, backward):
        return rattle.FAILED
    return rattle.solve_position_constraint(matrix, point, dt, tolerance, backward)


@kernel
def _kinetic_and_fixman(chain: Registers) -> float:
    kinetic = momenta.solve_velocity(read_point(chain.here).thermal, chain.here)
    return kinetic + chain.kT * chain.log_det / 2 if chain.fixman_energy else kinetic


@kernel
def _test(address: Address, error: float) -> int:
    if not abs(error) < 1e30:
        return _NONFINITE
    shift_uniform(address)
    return _ACCEPTED if accepts(read_registers(address), error) else _METROPOLIS


@kernel
def _conclude(address: Address, outcome: int, error: float) -> None:
    """Without a Metropolis test, a failure ends the run, with the momenta as they were."""
    chain = read_registers(address)
    record = read_record(chain.record)
    record.outcome, record.energy_error, record.iterations = outcome, error, chain.iterations
    record.potential_change = chain.energy - chain.start_energy
    record.split_noise = splits_noise(chain)
    chain.record += _RECORD_SIZE
    chain.proposals_left -= 1
    chain.steps_taken = 0
    if outcome != _ACCEPTED:
        go_back(address)
    if record.split_noise:
        finish_refresh(chain)
    if outcome != _ACCEPTED:
        if chain.metropolis:
            momenta.reverse(chain.here)
        else:
            chain.proposals_left = 0
