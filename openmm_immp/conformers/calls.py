"""The costly potential: counted, spread over workers, and never asked the same thing twice."""

import hashlib
import pickle
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import numpy as np

from ..potentials.base import Floats, MolecularPotential
from ..potentials.calculators import CalculatorPotential
from .journal import KEY_BYTES, Journal, OtherWorkError
from .progress import Progress
from .tasks import Workers

_ENERGY_DECIMALS, _FORCE_DECIMALS = 5, 3
"""Rounding takes out the noise of sums over threads, which would lead a seed to other frames."""
_ENERGY_NOISE, _FORCE_NOISE, _SINGLE_PRECISION = 0.05, 2.0, 3e-7
"""How far two runs of one potential may differ: in kJ/mol, in kJ/mol/nm, and as a share of the value."""
_unpickled = threading.local()


class CostlyCalls:
    """`count` includes the answers that the journal had, so that a resumed run makes the same choices."""

    def __init__(
        self,
        potential: MolecularPotential,
        budget: int,
        journal: Journal,
        workers: Workers,
        progress: Progress,
        own_threads: Callable[[], AbstractContextManager[Any]] = nullcontext,
    ) -> None:
        """Calls in this process are made within `own_threads`."""
        self.potential, self.budget, self.count = potential, budget, 0
        self.name = potential.name
        self.failure: str | None = None
        """Why the potential last had no value."""
        self._journal, self._workers, self._progress = journal, workers, progress
        self._own_threads = own_threads
        self._identity = f"{potential.description} {potential.numbers}".encode()
        self._pickle = b"" if workers.is_local else pickle.dumps(potential)
        self._in_doubt = isinstance(potential, CalculatorPotential) and bool(journal.answers)
        self._stored, self._unused = len(journal.answers), set(journal.answers)

    @property
    def left(self) -> int:
        return self.budget - self.count

    def waste(self) -> str | None:
        """A note, if most of the stored calls were passed over for new ones."""
        stored, unused = self._stored, len(self._unused)
        if min(unused, len(self._journal.answers) - stored) <= stored / 2:
            return None
        return (
            f"Only {stored - unused:,} of the {stored:,} stored calls could be used, since this run needed "
            "other frames, as when --max-calls changes the size of the surrogate's fit"
        )

    def energies(self, frames: Floats) -> Floats:
        return self._answers(frames, False)[:, 0]

    def energies_and_forces(self, frames: Floats) -> tuple[Floats, Floats]:
        answers = self._answers(frames, True)
        return answers[:, 0], answers[:, 1:].reshape(np.shape(frames))

    def evaluate(self, positions: Floats) -> tuple[float, Floats]:
        energies, forces = self.energies_and_forces(positions[None])
        return float(energies[0]), forces[0]

    def _answers(self, frames: Floats, with_forces: bool) -> Floats:
        frames, known = np.asarray(frames, float), self._journal.answers
        prefix = self._identity + bytes([with_forces])
        keys = [hashlib.blake2b(prefix + x.tobytes(), digest_size=KEY_BYTES).digest() for x in frames]
        if self._in_doubt and keys and keys[0] in known:
            self._check_stored(frames[0], with_forces, known[keys[0]])
        new = list({key: frame for key, frame in zip(keys, frames, strict=True) if key not in known}.items())
        self._progress.advance(len(keys) - len(new))
        for index, (values, failure) in self._computed([frame for _, frame in new], with_forces):
            self._journal.add(new[index][0], values)
            self._progress.advance(1)
            self.failure = failure or self.failure
        if len(new) > 1:
            self._journal.sync()
        self.count += len(keys)
        self._unused.difference_update(keys)
        width = 1 + 3 * len(self.potential.numbers) * with_forces
        return np.reshape([known[key] for key in keys], (len(keys), width))

    def _check_stored(self, frame: Floats, with_forces: bool, stored: Floats) -> None:
        """A calculator's class and parameters need not tell what it computes, so one call is made again."""
        ((_, (values, failure)),) = self._computed([frame], with_forces)
        noise = np.append(_ENERGY_NOISE, np.full(len(stored) - 1, _FORCE_NOISE))
        if not np.isclose(values, stored, _SINGLE_PRECISION, noise).all():
            raise OtherWorkError(
                f"cannot resume: {self.name} does not repeat a stored call "
                f"({failure or 'its answer differs'}). For another calculator, give another output"
            )
        self._in_doubt = False

    def _computed(self, frames: list[Floats], with_forces: bool) -> Iterator[tuple[int, Any]]:
        if self._workers.is_local:
            with self._own_threads():
                for index, frame in enumerate(frames):
                    yield index, _call(self.potential, frame, with_forces)
        else:
            tasks = ((self._pickle, frame, with_forces) for frame in frames)
            for index, future in self._workers.completed(_call_pickled, tasks):
                yield index, future.result()


def _call(potential: MolecularPotential, frame: Floats, with_forces: bool) -> tuple[Floats, str | None]:
    energy, forces = potential.evaluate(frame) if with_forces else (potential.energy(frame), np.zeros(0))
    return np.append(round(energy, _ENERGY_DECIMALS), forces.round(_FORCE_DECIMALS)), potential.failure


def _call_pickled(recipe: bytes, frame: Floats, with_forces: bool) -> tuple[Floats, str | None]:
    """Each thread of a worker keeps its last potential, which may have been slow to build."""
    if getattr(_unpickled, "recipe", None) != recipe:
        _unpickled.potential, _unpickled.recipe = pickle.loads(recipe), recipe
    return _call(_unpickled.potential, frame, with_forces)
