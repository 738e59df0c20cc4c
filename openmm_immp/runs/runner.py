"""The `Runner` of a plain chain: one Context."""

import hashlib
import math
import platform
import time
from itertools import zip_longest

import numpy as np
import openmm
from openmm import unit

from .. import __version__
from ..core.bias import ErrorSums
from ..diagnosis import diagnose
from ..inputs.model import Inputs, in_nanometers
from ..units import to_float
from .chain import CAUSES, Checkpoint, Frame, derived_seed
from .collapse import CollapseError, collapse_headline
from .dynamics import create_simulation
from .settings import Settings

STEPS_PER_CALL, COSTLY_STEPS_PER_CALL = 100, 40
"""Checkpoints and Ctrl-C come between calls of `step()`. A call may cost one more evaluation of forces."""
_MOST_CHEAP_ATOMS = 1000


class ChainRunner:
    """A Context and its integrator. Loading a checkpoint turns it into any chain of its run."""

    def __init__(
        self, inputs: Inputs, settings: Settings, seed: int, origin: Checkpoint | None = None
    ) -> None:
        """Start with new velocities, at the positions of `origin` or else of the inputs."""
        self._settings = settings
        self.overhead = 0.0
        self._stalled, self._tally = 0, origin.tally if origin else ()
        costly = len(inputs.positions) > _MOST_CHEAP_ATOMS or 'type="PythonForce"' in inputs.system_xml
        proposals = (COSTLY_STEPS_PER_CALL if costly else STEPS_PER_CALL) / settings.steps_per_proposal
        self._steps_per_call = math.ceil(proposals) * settings.steps_per_proposal
        self._simulation = create_simulation(inputs, settings, seed)
        self._context, self._integrator = self._simulation.context, self._simulation.integrator
        self._program = _identify(self._integrator, settings.platform)
        positions, box = origin.read_pose() if origin else (inputs.positions, None)
        if box is not None:
            self._context.setPeriodicBoxVectors(*box)
        self._context.setPositions(positions[: len(inputs.positions)])
        self._context.computeVirtualSites()
        self._context.setVelocitiesToTemperature(settings.temperature_k, derived_seed(seed))

    def restore(self, checkpoint: Checkpoint) -> bool:
        """Load the binary checkpoint, if this program can read it."""
        if checkpoint.program != self._program:
            return False
        started = time.monotonic()
        try:
            self._context.loadCheckpoint(checkpoint.binary)
        except openmm.OpenMMException:
            return False
        self._stalled, self._tally = checkpoint.stalled, checkpoint.tally
        self._integrator._tally.errors = ErrorSums(*checkpoint.errors)
        self.overhead += time.monotonic() - started
        return True

    def save(self, step: int) -> Checkpoint:
        started = time.monotonic()
        state = openmm.XmlSerializer.serialize(self._context.getState(positions=True, velocities=True))
        binary = self._context.createCheckpoint()
        errors = () if self._settings.exact else tuple(self._integrator._tally.errors)
        checkpoint = Checkpoint(step, binary, self._program, state, self._stalled, self._tally, errors=errors)
        self.overhead = time.monotonic() - started
        return checkpoint

    def try_proposal(self) -> None:
        self._integrator.step(self._settings.steps_per_proposal)

    def take_steps(self, step: int) -> int:
        """Make the one call of `step()` that follows `step`, and return the step that it reaches."""
        settings, before = self._settings, self._totals()
        steps = min(self._steps_per_call, settings.interval - step % settings.interval)
        if step == 0:  # The bias of the equilibration does not count.
            self._integrator._tally.errors = ErrorSums()
        self._integrator.step(steps)
        totals = self._watched_totals(before, step + steps >= settings.steps)
        parts = zip_longest(self._tally, totals, before, fillvalue=0)
        self._tally = tuple(earlier + now - then for earlier, now, then in parts)
        return step + steps

    def close_frame(self, step: int) -> Frame:
        """The frame of the interval that has just ended, at `step`."""
        integrator, settings = self._integrator, self._settings
        groups = integrator.getIntegrationForceGroups()
        state = self._context.getState(positions=True, energy=True, groups=groups)
        (*outcomes, iterations), self._tally = self._tally, ()
        fixman = integrator.getFixmanEnergy() if settings.solver == "direct" else math.nan
        log = (
            step,
            step * settings.step_size_ps,
            to_float(state.getPotentialEnergy(), unit.kilojoule_per_mole, "the energy"),
            to_float(integrator.computeSystemTemperature(), unit.kelvin, "the temperature"),
            to_float(fixman, unit.kilojoule_per_mole, "the Fixman energy"),
            *outcomes,
            iterations / settings.interval,
            *[integrator.getBiasEstimate()] * settings.outliers,
        )
        positions = in_nanometers(state.getPositions(asNumpy=True)).astype(np.float32)
        return Frame(positions, in_nanometers(state.getPeriodicBoxVectors(asNumpy=True)), log)

    def _watched_totals(self, before: tuple[int, ...], finished: bool) -> tuple[int, ...]:
        """The totals now, unless they show that the chain accepts almost nothing."""
        totals = self._totals()
        proposals = sum(totals[:-1])
        self._stalled = 0 if totals[0] > before[0] else self._stalled + proposals - sum(before[:-1])
        if headline := collapse_headline(totals[0], proposals, self._stalled, finished):
            raise CollapseError(headline, str(diagnose(self._simulation)))
        return totals

    def _totals(self) -> tuple[int, ...]:
        """Accepted proposals, rejected ones by cause, and iterations."""
        proposals, rejected = self._integrator.getNumProposals(), self._integrator.getRejectionCounts()
        steps = proposals * self._settings.steps_per_proposal
        iterations = steps and round(steps * self._integrator.getMeanIterations())
        return proposals - sum(rejected.values()), *(rejected[cause] for cause in CAUSES), iterations


def _identify(integrator: openmm.CustomIntegrator, device: str) -> str:
    """Hash all that the layout of a binary checkpoint depends on. OpenMM checks little of it."""
    scalars = map(integrator.getGlobalVariableName, range(integrator.getNumGlobalVariables()))
    vectors = map(integrator.getPerDofVariableName, range(integrator.getNumPerDofVariables()))
    parts = [__version__, openmm.version.version, device, platform.system(), platform.machine()]
    return hashlib.sha256(" ".join([*parts, *scalars, "|", *vectors]).encode()).hexdigest()
