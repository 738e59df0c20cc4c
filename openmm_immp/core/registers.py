"""The numbers that Python and the compiled step share."""

import ctypes

from .kernels.records import Address, struct, struct_reader


@struct
class Record(ctypes.Structure):
    """What became of one proposal."""

    outcome: int
    """A `faults.Outcome`."""
    energy_error: float
    """What the test saw, in kJ/mol. It is infinite if the proposal failed before."""
    iterations: int
    """Of the position solves."""
    potential_change: float
    """The potential energy's part of that error."""
    split_noise: bool
    """Whether the thermostat has made up for the leapfrog's error on springs."""


@struct
class Registers(ctypes.Structure):
    """A chain's scheme, its settings, the scalars of its state, and how far it has got."""

    metropolis: bool
    outlier_limit: float
    """In kT. Unless it is 0, only outliers are refused."""
    may_split_noise: bool
    shift: float
    """Of the kept uniform, and 0 without one."""
    check_reversibility: bool
    fixman_energy: bool
    fixman_forces: bool
    inner_steps: int
    """In a time step."""
    steps: int
    """Inner steps in a proposal."""

    inner_step_size: float
    proposal_time: float
    kT: float
    friction: float
    z_friction: float
    tolerance: float
    fix_center: bool
    potential_function: Address
    """With `potential_data`, a compiled potential. If it is 0, the step returns to Python for forces."""
    potential_data: Address

    here: Address
    """This and the next four are `Point`s. `start` is where the last proposal began."""
    start: Address
    first_point: Address
    second_point: Address
    third_point: Address
    energy: float
    """The potential energy."""
    log_det: float
    """Twice the Fixman energy over kT, up to a constant."""
    kept_uniform: float
    start_energy: float
    start_log_det: float
    start_kinetic_and_fixman: float
    start_noise: int
    """The random generator's state, to draw the same noise again."""

    proposals_left: int
    steps_taken: int
    iterations: int
    record: Address
    """Where the next `Record` goes."""


read_record, read_registers = struct_reader(Record), struct_reader(Registers)
