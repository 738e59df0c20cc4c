"""What each site of a molecule did: its states, with those that symmetry makes equal as one, and whether it
was ever seen to leave its own.
"""

import math
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.graphs import molecules
from .estimates import MIN_PASSAGES, Estimate
from .exchanges import MIN_ROUND_TRIPS
from .site import Image, Site
from .states import States, Timeline
from .wells import AMIDE, BASINS, Angles, Assignment, wells_of

MAJOR_SHARE = 0.05
"""The verdict asks for an error bar on every state with this population or more."""
MIN_CROSSINGS = 6
"""Three times over its main barrier and back show that what lies beyond is as rare as it looks."""
_SURE = 0.98


class Hottest(NamedTuple):
    """What the hottest rung of a tempered run saw."""

    angles: list[Angles]
    """For each site, an array (samples, 1, copies, torsions)."""
    timeline: Timeline
    round_trips: int


class Course:
    """A site's states in time as the atoms are numbered, and those of each of its images."""

    def __init__(self, site: Site, angles: Angles, timeline: Timeline) -> None:
        self.site, self.angles = site, angles
        self.wells = wells_of(site, angles)
        self.images = {}
        for image in dict.fromkeys(site.images):
            current, inside = self.wells.assign(image.of(angles))
            current = current.astype(np.int8)
            self.images[image] = States(
                self.wells.names, current, timeline.last_cores(current, inside), timeline
            )
        self.own = self.images[site.images[0]]

    @cached_property
    def harmless(self) -> dict[Image, bool]:
        """Whether each image leaves the site as it is, or puts it in states that it often enters anyway."""
        seldom = self.own.entries < MIN_PASSAGES
        return {
            image: bool((seldom[states.current] & (states.current != self.own.current)).mean() < MAJOR_SHARE)
            for image, states in self.images.items()
        }


@dataclass(frozen=True, eq=False)
class Populations:
    """What one site did in all chains."""

    course: Course
    groups: list[list[int]]
    """For each of `states`, the states of `course` that it joins."""
    states: States
    crossings: int | None
    """Passages over the site's main barrier, or None if nothing new and of any weight lies beyond it."""
    hot_crossings: int | None
    """The same on the hottest rung, if the run is tempered."""
    round_trips: int

    @property
    def site(self) -> Site:
        return self.course.site

    @property
    def angles(self) -> Angles:
        """The site's own torsions, as an array (points, chains, copies, torsions) in radians."""
        return self.course.angles[..., : self.site.width]

    @cached_property
    def shares(self) -> list[Estimate]:
        """One for each state."""
        return [self.states.population(state) for state in range(len(self.states.names))]

    @property
    def stuck(self) -> bool:
        """Whether it could have another state of unknown weight.

        A state that the hottest rung enters often, while replicas go up and down, would show on rung 0 if it
        had any weight there.
        """
        if self.crossings is None or self.crossings >= MIN_CROSSINGS:
            return False
        return (self.hot_crossings or 0) < 2 * MIN_PASSAGES or self.round_trips < MIN_ROUND_TRIPS

    @property
    def settled(self) -> bool:
        """Whether it has one state that matters, and so has no passages to make."""
        return not self.stuck and self.states.populations.max() > _SURE

    @property
    def unsupported(self) -> list[int]:
        """The major states that have no error bar."""
        if self.settled:
            return []
        return [
            state for state, share in enumerate(self.shares) if share.mean >= MAJOR_SHARE and share.caveat
        ]


def populations_of(
    sites: list[Site], angles: list[Angles], timeline: Timeline, hottest: Hottest | None = None
) -> list[Populations]:
    """Follow sites through their angles, each an array (frames, chains, copies, torsions).

    A symmetry joins states of one site only if it is harmless to all the others. Two frozen bonds that a
    mirror turns together have a like and an unlike form, so that mirror excuses neither.
    """
    courses = [Course(site, own, timeline) for site, own in zip(sites, angles, strict=True)]
    harmed = Counter(
        (course.site.molecule, number)
        for course in courses
        for number, image in enumerate(course.site.images)
        if not course.harmless[image]
    )
    found = []
    for index, course in enumerate(courses):
        free = {
            image
            for number, image in enumerate(course.site.images)
            if image.in_place and harmed[course.site.molecule, number] == (not course.harmless[image])
        }
        groups = _equal_states(course, free)
        states = course.own.merged(groups, _joined_names(course.wells.names, groups))
        sides = _sides(course, groups, states, free)
        crossings = hot_crossings = None
        if sides:
            crossings = _crossings(sides, course.angles, timeline)
            hot_crossings = hottest and _crossings(sides, hottest.angles[index], hottest.timeline)
        trips = hottest.round_trips if hottest else 0
        found.append(Populations(course, groups, states, crossings, hot_crossings, trips))
    return found


def _equal_states(course: Course, images: set[Image]) -> list[list[int]]:
    count, own = len(course.wells.names), course.own.last_core
    pairs = []
    for image in images:
        other = course.images[image].last_core
        both = (own >= 0) & (other >= 0)
        table = np.bincount(count * own[both].astype(int) + other[both], minlength=count**2).reshape(
            count, -1
        )
        pairs += np.argwhere(table > _SURE * table.sum(axis=1, keepdims=True)).tolist()
    if course.site.staggered and course.site.kind == "bond":  # Mirror wells are equal, even if never visited.
        mirror = course.site.images[0]._replace(sign=-1)
        if len(molecules(count, pairs + [[0, 1]] * (mirror in images))) == 1:
            pairs = []  # Beside an amine, which wells are equal depends on its pyramid. All three never are.
        pairs += [[0, 1]] * (mirror in images)
    return molecules(count, pairs)


def _joined_names(names: tuple[str, ...], groups: list[list[int]]) -> tuple[str, ...]:
    """Such as g±, ±90°, cis/trans, or chair."""
    shapes = [re.split(r"\(|[+−]$", name)[0] for name in names]

    def joined(group: list[int]) -> str:
        own, shape = [names[state] for state in group], shapes[group[0]]
        if len(own) > 1 and {shapes[state] for state in group} == {shape}:
            return "g±" if shape == "g" else shape if shapes.count(shape) == len(own) else own[0]
        mirrored = {name for name in own if f"−{name}" in own}
        return "/".join(
            "±" * (name in mirrored) + name for name in own if name[1:] not in mirrored or name[0] != "−"
        )

    return tuple(map(joined, groups))


def _sides(
    course: Course, groups: list[list[int]], states: States, free: set[Image]
) -> Callable[[Angles], Assignment] | None:
    """What tells on which side of its main barrier a site is, or None if there is no such barrier.

    That is the barrier to αL for a backbone, the flip for a ring or for a bond with one well, and any
    barrier between unequal states for the rest.
    """
    site, names = course.site, course.wells.names
    if site.kind == "backbone":
        left_handed = np.arange(len(names)) == BASINS.index("αL")
        return _by_states(course, np.arange(len(names)) if site.locked else left_handed.astype(int))
    if site.locked or names == ("flat",) or site.period < math.tau:
        return None
    if site.mostly_trans and course.own.populations[list(AMIDE).index("trans")] > _SURE:
        return None
    if len(groups) > 1 and (site.kind != "ring" or site.width == 5):
        numbers = np.zeros(len(names), int)
        for number, group in enumerate(groups):
            numbers[group] = number
        return _by_states(course, numbers)
    if site.kind in ("amide", "amine") or (site.staggered and site.kind == "bond"):
        return None
    home = _direction(course, course.angles)[course.own.current == course.own.populations.argmax()].mean(
        axis=0
    )
    if site.staggered:  # Whatever boats it found, a ring with chairs must find those.
        home = np.resize([1.0, -1.0], 6) * (np.sign(home[::2].sum() - home[1::2].sum()) or 1)
    home /= np.linalg.norm(home) or 1

    def side(angles: Angles) -> Assignment:
        nearness = _direction(course, angles) @ home
        return (nearness < 0).astype(np.int64), np.abs(nearness) > (0.8 if site.staggered else 0.5)

    far, inside = side(course.angles)
    at_home = course.angles[inside & (far == 0)]
    for image in free if len(at_home) > MAJOR_SHARE * far.size else ():
        far, inside = side(image.of(at_home))
        if (inside & (far == 1)).mean() > 0.5:
            return None
    return side


def _by_states(course: Course, sides: NDArray[np.integer]) -> Callable[[Angles], Assignment]:
    def side(angles: Angles) -> Assignment:
        states, inside = course.wells.assign(angles[..., : course.site.width])
        return sides[states], inside

    return side


def _direction(course: Course, angles: Angles) -> Angles:
    """A unit vector that a flip reverses: that of a ring's torsions, or of a bond's angle."""
    own = angles[..., : course.site.width]
    if course.site.kind != "ring":
        return np.concatenate([np.cos(own), np.sin(own)], axis=-1)
    return own / np.linalg.norm(own, axis=-1, keepdims=True).clip(1e-6)


def _crossings(side: Callable[[Angles], Assignment], angles: Angles, timeline: Timeline) -> int:
    return len(timeline.arrivals(timeline.last_cores(*side(angles))))
