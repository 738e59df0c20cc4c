"""The step that suits a System, and the warning of one that cannot work.

Both are read from the System alone, before any step, so they leave the sampled law as it is. One Metropolis
test sums the errors of N atoms, whose variance goes as N dt⁴: hence the fourth roots. Steps are in ps.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..core.coordinate import Coordinate
from ..inspection.crowding import Crowding, crowding_of
from ..inspection.record import SystemRecord
from ..inspection.rocking import is_hydrogen
from .selection import default_timescale

_MOLECULE_STEPS = {40: 0.032, 120: 0.024, 600: 0.024, 2600: 0.013}
"""By the number of atoms, in vacuum or implicit solvent."""
_ONE_COLLISION = 0.068
"""The step at which 70% are accepted, times the fourth root of `Crowding.collisions`."""
_ONE_UNITED_COLLISION = 0.11
"""The same for united atoms, as measured on liquid butane and hexane."""
_UNITED_MASSES = 12.0, 15.1
"""In Da, from C to CH3."""
_WATER_STEP, _LIQUID_STEP = 0.012, 0.016
"""The longest steps that resolve a collision, however few there are."""
_INEXACT_STEPS, _INEXACT_LIQUID_STEP = {"outliers": 0.024, "none": 0.012}, 0.008
"""Without the exact test size does not matter, but bias and stability do."""
_LIQUID_PROPOSAL, _PROPOSAL_STEPS = 0.4, (10, 25, 50, 100)
"""A liquid's energy error hardly grows along a proposal, and each rejection reverses its flow. So its
proposals last about this long, in a number of steps that divides the usual report intervals."""
_COLD_ERROR, _WARMING = 0.08, 200
"""In kT over √collisions, and the steps of warming that cut that error by the factor e."""

_GOOD_PHASE, _UNSTABLE_PHASE = 0.7, 2.0
"""ω dt of a motion that is not penalized."""
_LIBRATION, _UNKNOWN_HYDROGEN, _UNKNOWN_ATOM = 170.0, 700.0, 350.0  # rad/ps
_ARM = 0.12  # nm, from the centre of an angle

_LONG_STEP = 0.005
_HOPELESS_LIQUID, _HOPELESS_MOLECULE = 1.6, 2.5
"""Multiples of the default step at which most proposals are rejected."""

_PASS_TOPOLOGY = (
    "Pass the Topology after the System: IMMPIntegrator(temperature, friction, None, system, topology)"
)

Given = Iterable[Coordinate] | None
"""A user's penalty, or None for the default one."""
Shares = Callable[[int | None], float]
"""The step of a force group, as a fraction of the whole step."""


def _one_step(group: int | None) -> float:
    return 1.0


class StepChoice(NamedTuple):
    step: float
    steps_per_proposal: int

    def line(self, penalty: str = "") -> str:
        """The call that makes this choice, with the name of its fifth argument if it has one."""
        arguments = ["temperature", "friction", f"{1000 * self.step:g}*femtoseconds", "system", penalty]
        arguments += [f"stepsPerProposal={self.steps_per_proposal}"] * (self.steps_per_proposal > 1)
        return f"IMMPIntegrator({', '.join(filter(None, arguments))})"


def default_step(
    record: SystemRecord,
    given: Given = None,
    *,
    rule: str = "all",
    shares: Shares = _one_step,
) -> StepChoice:
    """The choice for the default penalty, or for the coordinates of a `given` one, under `Options.rule`."""
    crowding = crowding_of(record)
    step = _crowded_step(record, crowding, rule, shares)
    size = max(1.0, sum(mass > 0 for mass in record.masses) / 22) ** 0.25
    if fastest := max(_free_motions(record, given, shares), default=None):
        step = min(step, _GOOD_PHASE / fastest.frequency / size)
    if given is not None:
        step = min(step, _intended_step(record, given, shares))
    step = float(f"{step:.2g}")
    if not (rule == "all" and crowding.collisions > crowding.atoms and crowding.has_hydrogen):
        return StepChoice(step, 1)
    return StepChoice(step, min(_PROPOSAL_STEPS, key=lambda n: abs(math.log(n * step / _LIQUID_PROPOSAL))))


def warming_steps(record: SystemRecord, steps_per_proposal: int) -> int:
    """How many steps of a liquid's run are short proposals, before its long proposals begin.

    The leapfrog's energy error grows with the potential energy that a proposal gains. From a minimized
    liquid that is several kT, as √N at the default step, and no long proposal would be accepted.
    """
    crowding = crowding_of(record)
    error = _COLD_ERROR * math.sqrt(crowding.collisions) * crowding.has_hydrogen
    return steps_per_proposal * math.ceil(_WARMING * math.log(max(error, 1)) / steps_per_proposal)


def step_warning(
    record: SystemRecord,
    step: float,
    given: Given = None,
    *,
    rule: str = "all",
    shares: Shares = _one_step,
) -> str | None:
    """Why this step cannot work, and the line that would. None if it may."""

    def line(penalty: Given, name: str) -> str:
        return default_step(record, penalty, rule=rule, shares=shares).line(name)

    at_step, topology = f"At a step of {1000 * step:.3g} fs", "" if record.topology is None else "topology"
    if given is None and record.topology is None and (unread := record.unbonded_atoms):
        return (
            f"{len(unread)} atoms, from atom {unread[0]} on, have no bonded terms to read, as under a "
            f"learned or quantum potential, so nothing slows their bonds. {_PASS_TOPOLOGY}"
        )
    fastest = max(_free_motions(record, given, shares), default=None)
    if fastest and fastest.frequency * step > _UNSTABLE_PHASE:
        which = "the penalty leaves out" if any(c.mass for c in given or ()) else "nothing slows"
        if not fastest.is_known:
            return (
                f"{at_step}, {which} the bonds of atom {fastest.atom}, which cannot be read. {_PASS_TOPOLOGY}"
            )
        return (
            f"{at_step}, {which} a vibration of atom {fastest.atom} that is too fast to follow. Take the "
            f"default penalty, {line(None, topology)}, or a shorter step, {line(given, 'penalty')}"
        )
    if given is None and not record.terms and step > _LONG_STEP and sum(map(bool, record.masses)) > 1:
        return (
            f"{at_step}, the penalty is empty: the System has no bond, angle or torsion that can be read. "
            f"{_PASS_TOPOLOGY}. If there are no bonds, pass Penalty() there"
        )
    crowding = crowding_of(record)
    if not (rule == "all" and crowding.has_hydrogen and (crowding.collisions or given is None)):
        return None
    longest = _crowded_step(record, crowding, rule, shares)
    if step <= (_HOPELESS_LIQUID if crowding.collisions else _HOPELESS_MOLECULE) * longest:
        return None
    cause = (
        f"one Metropolis test sums the errors of {len(record.masses):,} atoms"
        if is_held_by_size(record)
        else "atoms collide within one step"
    )
    inexact = ', or pass metropolis="outliers", which has a small bias' * (
        is_held_by_size(record) and not crowding.collisions
    )
    return f"{at_step}, few proposals will be accepted, since {cause}. Write {line(None, topology)}{inexact}"


def is_held_by_size(record: SystemRecord) -> bool:
    """Whether a small piece of the System could take a clearly longer step under the Metropolis test."""
    crowding = crowding_of(record)
    piece = crowding._replace(atoms=min(crowding.atoms, 600), collisions=min(crowding.collisions, 1))
    whole, small = (_crowded_step(record, each, "all", _one_step) for each in (crowding, piece))
    return whole < 0.8 * small


def _crowded_step(record: SystemRecord, crowding: Crowding, rule: str, shares: Shares) -> float:
    """What the default penalty allows."""
    if rule == "all":
        sizes, steps = np.log(list(_MOLECULE_STEPS.items())).T
        size = math.log(max(crowding.atoms, 1))
        molecule = math.exp(np.interp(size, sizes, steps) - max(0, size - sizes[-1]) / 4)
        longest = _WATER_STEP if crowding.has_water else _LIQUID_STEP
        collision = _ONE_UNITED_COLLISION if _has_united_atoms(record) else _ONE_COLLISION
        liquid = min(longest, collision / max(crowding.collisions, 1) ** 0.25)
    else:
        molecule, liquid = _INEXACT_STEPS[rule], _INEXACT_LIQUID_STEP
    rocking = {term.group for term in record.terms if term.role in ("libration", "tumbling")}
    return min(molecule, liquid / max(map(shares, rocking), default=1)) if crowding.collisions else molecule


def _has_united_atoms(record: SystemRecord) -> bool:
    return all(_UNITED_MASSES[0] <= mass <= _UNITED_MASSES[1] for mass in record.masses if mass)


class _FreeMotion(NamedTuple):
    frequency: float
    """In rad/ps, times the share of the step that its force takes."""
    atom: int
    is_known: bool


def _free_motions(record: SystemRecord, given: Given, shares: Shares) -> Iterator[_FreeMotion]:
    """Of the atoms that no penalized coordinate holds. One atom moves alone, so each is a lower bound."""
    masses, terms = record.masses, record.terms
    held = {a for c in (terms if given is None else [c for c in given if c.mass]) for a in c.atoms}
    for atom in set(record.unbonded_atoms if record.topology is None else ()) - held:
        yield _FreeMotion(_UNKNOWN_HYDROGEN if is_hydrogen(masses[atom]) else _UNKNOWN_ATOM, atom, False)
    for term in terms:
        for atom in (a for a in (term.atoms[0], term.atoms[-1]) if masses[a] and a not in held):
            if term.kind in ("bond", "angle"):
                inertia = masses[atom] * (_ARM**2 if term.kind == "angle" else 1)
                yield _FreeMotion(math.sqrt(term.stiffness / inertia) * shares(term.group), atom, True)
            elif term.role == "libration":
                yield _FreeMotion(_LIBRATION / math.sqrt(masses[atom]) * shares(term.group), atom, True)


def _intended_step(record: SystemRecord, given: Iterable[Coordinate], shares: Shares) -> float:
    """The step at which the default penalty would be as heavy as this one is on its fastest bond or angle.

    United atoms have such small errors that their penalty need not grow with size, and an alkane's does not.
    """
    stiff = [c for c in given if c.kind in ("bond", "angle") and 0 < c.mass < math.inf]
    size = 1 if _has_united_atoms(record) else len({atom for c in stiff for atom in c.atoms})
    per_step = default_timescale(1.0, size)
    steps = [
        math.sqrt(c.mass / spring.stiffness) / per_step / shares(spring.group)
        for c, spring in zip(stiff, record.springs(stiff), strict=True)
        if spring.stiffness
    ]
    return max(min(steps, default=math.inf), _GOOD_PHASE / _UNKNOWN_HYDROGEN)


def warming_friction(friction: float, step: float) -> float:
    """In 1/ps, for the `warming_steps`. With less, each rejection leads back to the start."""
    return max(friction, 0.1 / step) if friction else friction
