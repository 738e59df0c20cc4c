"""IMMP as a move of openmmtools, for its samplers and its replica exchange (docs/openmmtools.md)."""

import base64
import inspect
import json
import math
import os
import tempfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np
import openmm
from openmm import app, unit

from .core.options import acceptance_rule
from .integrator import IMMPIntegrator
from .penalty import Penalty
from .program.faults import IntegrationError
from .surrogate import Surrogate
from .topologies import build_topology, describe_topology
from .units import Number, checked_count, non_negative, positive

try:
    from openmmtools.cache import ContextCache, global_context_cache
    from openmmtools.mcmc import IntegratorMoveError, MCMCMove
    from openmmtools.states import SamplerState, ThermodynamicState

    from .openmmtools_calls import cached_context
except ModuleNotFoundError as error:
    if (error.name or "").partition(".")[0] != "openmmtools":
        raise
    raise ModuleNotFoundError(
        'openmm_immp.mcmc needs openmmtools: install it, or run pip install ".[peers]" in a clone',
        name="openmmtools",
    ) from None

__all__ = ["IMMPMove"]

FORMAT_VERSION = 2
"""Of the dictionary that a move is stored as, in a pickle or in a sampler's storage file."""

_PER_PICOSECOND = unit.picosecond**-1
_WARMING_PARTS = 5
"""Where the step of a liquid is left to the move, one of so many parts is spent on short proposals."""
_RANK_VARIABLES = "OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "SLURM_PROCID"


class IMMPMove(MCMCMove):
    """`n_steps` steps of an `IMMPIntegrator`, at the temperature, pressure and parameters of the state.

    Parameters
    ----------
    timestep, collision_rate, n_steps
        As for openmmtools' `GHMCMove`. They are attributes, and may be changed between moves.
        A timestep of None is chosen from the state's System.
    penalty
        A `Penalty`, or a Topology to estimate one from. By default it is read from the state's System.
    keywords
        Those of `IMMPIntegrator`, such as `groups`, `stepsPerProposal` and `surrogate`. With
        `metropolis="outliers"` the move is not exact.

    Other moves take a `SamplerState`'s velocities to be Maxwellian, and IMMP's are not. So a move starts
    from a Maxwell draw and leaves another behind. Both are Gibbs steps, which keep the law exact whatever
    swaps or moves come in between. Their seeds come from `numpy.random`, as in openmmtools' own moves,
    and from the MPI rank.

    Attributes
    ----------
    n_accepted, n_proposed
        Proposals since the statistics were reset.
    """

    def __init__(
        self,
        timestep: Number,
        collision_rate: Number,
        n_steps: int,
        penalty: Any = None,
        **keywords: Any,
    ) -> None:
        super().__init__()
        self.timestep = timestep
        self.timestep = (step := self._checked_timestep()) and step * unit.picosecond
        self.collision_rate = (
            non_negative(collision_rate, _PER_PICOSECOND, "collision_rate") * _PER_PICOSECOND
        )
        self.n_steps = n_steps
        self._packed_penalty = _pack(penalty)
        self._keywords = _checked_keywords(keywords)
        self._checked_steps()
        self.reset_statistics()

    @property
    def fraction_accepted(self) -> float:
        """NaN before the first proposal."""
        return self.n_accepted / self.n_proposed if self.n_proposed else math.nan

    @property
    def statistics(self) -> dict[str, int]:
        return {"n_accepted": self.n_accepted, "n_proposed": self.n_proposed}

    @statistics.setter
    def statistics(self, value: dict[str, int]) -> None:
        self.n_accepted, self.n_proposed = value["n_accepted"], value["n_proposed"]

    def reset_statistics(self) -> None:
        self.n_accepted = self.n_proposed = 0

    def apply(
        self,
        thermodynamic_state: ThermodynamicState,
        sampler_state: SamplerState,
        context_cache: ContextCache | None = None,
    ) -> None:
        """Advance `sampler_state`. After an error it is as it was."""
        steps = self._checked_steps()
        context = self._context(thermodynamic_state, context_cache)
        integrator = context.getIntegrator()
        if (step := self._checked_timestep()) is None:
            # Replicas share the Context, and each may be a minimized liquid: so every move warms a little.
            length, warming = integrator.getStepsPerProposal(), integrator._plan.options.warming_steps
            context.setStepCount(max(0, warming - steps // _WARMING_PARTS // length * length))
        elif not math.isclose(step, integrator.getStepSize() / unit.picosecond):
            integrator.setStepSize(step)
        integrator.setFriction(self.collision_rate)
        thermodynamic_state.apply_to_context(context)
        sampler_state.apply_to_context(context, ignore_velocities=True)
        context.setVelocitiesToTemperature(thermodynamic_state.temperature, _seed())

        accepted, proposed = _counts(integrator)
        try:
            integrator.step(steps)
        except IntegrationError as error:
            raise IntegratorMoveError(str(error), self, context) from error
        now_accepted, now_proposed = _counts(integrator)
        self.n_accepted += now_accepted - accepted
        self.n_proposed += now_proposed - proposed

        context.setVelocitiesToTemperature(thermodynamic_state.temperature, _seed())
        # Molecules are not wrapped into the box, which would change the energy of a position restraint.
        state = context.getState(positions=True, velocities=True, energy=True)
        sampler_state.update_from_context(state, ignore_collective_variables=True)
        sampler_state.update_from_context(context, ignore_positions=True, ignore_velocities=True)

    def _context(self, state: ThermodynamicState, cache: ContextCache | None) -> openmm.Context:
        """The cache's Context for this kind of move and all compatible states, made on first use."""

        def build(**keywords: Any) -> tuple[openmm.System, IMMPIntegrator]:
            # The base class leaves alchemical parameters at their standard values, for the default penalty.
            system = ThermodynamicState.get_system(state, remove_thermostat=True)
            settings = state.temperature, self.collision_rate, self.timestep
            if packed := keywords.get("surrogate"):
                keywords["surrogate"] = Surrogate.from_text(
                    zlib.decompress(base64.b64decode(packed)).decode()
                )
            return system, IMMPIntegrator(*settings, system, _unpack(self._packed_penalty), **keywords)

        def create(*platform: Any) -> openmm.Context:
            system, integrator = build(**self._keywords)
            if self._keywords.get("stepsPerProposal") is None:
                chosen = integrator.getStepsPerProposal()
                most = min(chosen, max(1, self.n_steps // _WARMING_PARTS))
                length = max(count for count in range(1, most + 1) if self.n_steps % count == 0)
                if length != chosen:
                    system, integrator = build(**self._keywords | {"stepsPerProposal": length})
            integrator.setRandomNumberSeed(_seed())
            return openmm.Context(system, integrator, *platform)

        if not isinstance(cache, ContextCache | None):
            raise ValueError(f"context_cache must be a ContextCache or None, not {type(cache).__name__}")
        label = (
            self._packed_penalty,
            json.dumps([self._keywords, self.timestep is None and int(self.n_steps)]),
        )
        return cached_context(global_context_cache if cache is None else cache, state, label, create)

    def _checked_timestep(self) -> float | None:
        return None if self.timestep is None else positive(self.timestep, unit.picosecond, "timestep")

    def _checked_steps(self) -> int:
        steps, given = checked_count(self.n_steps, "n_steps", 1), self._keywords.get("stepsPerProposal")
        per_proposal = 1 if given is None else checked_count(given, "stepsPerProposal", 1)
        if acceptance_rule(self._keywords.get("metropolis", True)) == "all" and steps % per_proposal:
            raise ValueError(
                f"n_steps is {steps}, but must be a multiple of stepsPerProposal, which is {per_proposal}"
            )
        return steps

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": FORMAT_VERSION,
            "timestep_ps": self._checked_timestep(),
            "collision_rate_per_ps": non_negative(self.collision_rate, _PER_PICOSECOND, "collision_rate"),
            "n_steps": self._checked_steps(),
            "penalty": self._packed_penalty,
            "keywords": self._keywords,
            **self.statistics,
        }

    def __setstate__(self, stored: dict[str, Any]) -> None:
        if stored.get("version") not in (1, FORMAT_VERSION):
            raise ValueError(
                f"the stored IMMPMove has format {stored.get('version')}; "
                f"this release reads up to {FORMAT_VERSION}"
            )
        self.timestep = stored["timestep_ps"] and stored["timestep_ps"] * unit.picosecond
        self.collision_rate = stored["collision_rate_per_ps"] * _PER_PICOSECOND
        self.n_steps = stored["n_steps"]
        self._packed_penalty = stored["penalty"]
        self._keywords = stored["keywords"]
        self.statistics = stored


def _seed() -> int:
    """Every MPI rank runs the same script, seed and all, and replicas that share their noise are biased."""
    seed, rank = int(np.random.randint(1, 2**31 - 1)), _mpi_rank()
    return int(np.random.default_rng([seed, rank]).integers(1, 2**31 - 1)) if rank else seed


def _mpi_rank() -> int:
    """The launcher's word comes first, since asking for the communicator would start MPI."""
    for name in _RANK_VARIABLES:
        if os.environ.get(name, "").isdecimal():
            return int(os.environ[name])
    from mpiplus import get_mpicomm  # It comes with openmmtools.

    communicator = get_mpicomm()
    return 0 if communicator is None else communicator.rank


def _counts(integrator: IMMPIntegrator) -> tuple[int, int]:
    proposed = integrator.getNumProposals()
    return proposed - sum(integrator.getRejectionCounts().values()), proposed


def _checked_keywords(keywords: dict[str, Any]) -> dict[str, Any]:
    """The integrator's keywords as plain data in OpenMM's units, sorted by name."""
    parameters = inspect.signature(IMMPIntegrator).parameters.values()
    allowed = [p.name for p in parameters if p.kind is p.KEYWORD_ONLY]
    for name in keywords:
        if name not in allowed:
            raise TypeError(f"IMMPMove has no keyword {name!r}: it takes {', '.join(allowed)}")
    if keywords.get("keepVelocities"):
        raise ValueError("keepVelocities cannot be used in a move, which starts from thermal velocities")
    if (friction := keywords.get("zFrictionCoeff")) is not None:
        keywords = keywords | {"zFrictionCoeff": non_negative(friction, _PER_PICOSECOND, "zFrictionCoeff")}
    return json.loads(json.dumps(keywords, sort_keys=True, default=_plain))


def _plain(value: Any) -> Any:
    if isinstance(value, Surrogate):
        return base64.b64encode(zlib.compress(value.to_text().encode())).decode()
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    raise TypeError(f"a keyword of IMMPMove cannot hold a {type(value).__name__}")


def _pack(penalty: Any) -> str | None:
    """A Penalty or a Topology as compressed JSON, since samplers store every move at every iteration."""
    if penalty is None:
        return None
    if hasattr(penalty, "to_openmm"):
        penalty = penalty.to_openmm()
    if isinstance(penalty, app.Topology):
        document = describe_topology(penalty)
    elif isinstance(penalty, Penalty):
        with tempfile.TemporaryDirectory() as folder:
            penalty.save(path := Path(folder, "penalty.json"))
            document = json.loads(path.read_bytes())
    else:
        raise TypeError(f"the penalty must be a Penalty or a Topology, not {type(penalty).__name__}")
    return base64.b64encode(zlib.compress(json.dumps(document).encode())).decode()


def _unpack(packed: str | None) -> Any:
    if packed is None:
        return None
    text = zlib.decompress(base64.b64decode(packed))
    document = json.loads(text)
    if "atoms" not in document:
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "penalty.json")).write_bytes(text)
            return Penalty.load(path)
    return build_topology(document)
