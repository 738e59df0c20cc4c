"""How a proposal can end, and what stops a run. The integrator's program stores these codes."""

from enum import IntEnum


class Outcome(IntEnum):
    """The fate of one proposal."""

    ACCEPTED = 0
    SOLVER = 1
    REVERSIBILITY = 2
    NONFINITE = 3
    METROPOLIS = 4


class Fault(IntEnum):
    """Why a run has stopped. The first two are outcomes, met without Metropolis."""

    SOLVER = Outcome.SOLVER
    NONFINITE = Outcome.NONFINITE
    SINGULAR = 5
    DEPENDENT = 6
    UNREACHABLE = 7
    BAD_START = 8
    MASSES = 9
    GROUPS = 10
    INTERRUPTED = 12
    THERMOSTAT = 13
    SPLIT = 14


class UnusablePositions(Exception):
    """A `Fault`, and the index in the problem of the coordinate to blame, or −1."""

    def __init__(self, fault: Fault, culprit: int = -1) -> None:
        super().__init__(fault, culprit)
        self.fault, self.culprit = fault, int(culprit)
