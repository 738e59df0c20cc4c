"""The battery of exact laws on the core alone, with potentials in numpy and in compiled code."""

import copy
import math
import pickle
import subprocess
import sys

import numpy as np
import pytest
from support.chains import ANGLE, LENGTH, SOFT, deviations, internal, score, worst, zigzag
from support.core import Well, well
from support.driving import KT

from openmm_immp.core.chain import Chain
from openmm_immp.core.coordinate import Coordinate
from openmm_immp.core.kernels.records import Packed
from openmm_immp.core.moves import Dynamics, InTurn
from openmm_immp.core.potential import CompiledPotential, FunctionPotential
from openmm_immp.core.problem import Problem

MASSES, COPIES, LIMIT = [12.0, 4.0, 16.0, 7.0], 24, 4.0
TERMS = {"bond": [(0, 1), (1, 2), (2, 3)], "angle": [(0, 1, 2), (1, 2, 3)], "torsion": [(0, 1, 2, 3)]}
STEPS = 1e-30j * np.eye(12).reshape(12, 1, 4, 3)


def soft_chains(positions):
    """The energy and, by complex steps, the forces."""
    q = positions.reshape(-1, 4, 3) + STEPS
    energy = sum(SOFT["bond"] / 2 * (internal(atoms, q) - LENGTH) ** 2 for atoms in TERMS["bond"])
    energy += sum(SOFT["angle"] / 2 * (internal(atoms, q) - ANGLE) ** 2 for atoms in TERMS["angle"])
    energy += SOFT["torsion"] * np.cos(internal((0, 1, 2, 3), q))
    return energy[0].real.sum(), -1e30 * energy.imag.T.reshape(-1, 3)


def started(weights=(40.0, 0.2, 0.03), dt=0.015, copies=COPIES, friction=2.0, **scheme):
    coordinates = [
        Coordinate(kind, tuple(4 * k + atom for atom in atoms), weight)
        for k in range(copies)
        for weight, kind in zip(weights, TERMS, strict=True)
        for atoms in TERMS[kind]
    ]
    problem = Problem(
        MASSES * copies, coordinates, [True] * len(coordinates), **{"fixman": "forces"} | scheme
    )
    positions = np.tile(zigzag([3.0]), (copies, 1))
    return Chain.started(problem, FunctionPotential(soft_chains), positions, dt, KT, friction, seed=1)


def frames_of(chain, count=500, move=Dynamics(5)):  # noqa: B008
    chain.propose(150)
    return np.array([move(chain) and chain.positions.copy() for _ in range(count)])


@pytest.mark.parametrize(
    "scheme",
    [
        {},
        {"kept_uniform": True, "matching": [750.0] * 3 + [4.0] * 2},
        pytest.param({"fixman": "energy"}, marks=pytest.mark.extended),
        pytest.param({"steps_per_proposal": 2}, marks=pytest.mark.extended),
        pytest.param({"midpoint_thermostat": True}, marks=pytest.mark.extended),
    ],
    ids=str,
)
def test_soft_chains_have_their_closed_form_law(scheme):
    assert worst(deviations(frames_of(started(**scheme)))) < LIMIT


def test_the_law_is_wrong_without_the_fixman_term():
    assert worst(deviations(frames_of(started(fixman="none")))) > 1.5 * LIMIT


@pytest.mark.extended
def test_rigid_coordinates_are_the_limit_of_stiff_springs():
    frames = frames_of(started((math.inf, math.inf, 0.03), 0.03), move=InTurn(Dynamics(2), Dynamics(3)))
    np.testing.assert_allclose(internal((1, 2), frames), LENGTH, rtol=0, atol=1e-6)
    assert worst(deviations(frames, kinds=["torsion"])) < LIMIT


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda chain: pickle.loads(pickle.dumps(chain))])
def test_a_copy_has_memory_of_its_own_and_goes_the_same_way(duplicate):
    original = started(copies=1, kept_uniform=True)
    original.propose(20)
    twin, before = duplicate(original), original.positions.copy()
    twin.propose(30)
    np.testing.assert_array_equal(original.positions, before)
    original.propose(30)
    np.testing.assert_array_equal(twin.positions, original.positions)


def test_states_can_be_swapped():
    first, second = started(copies=1), started(copies=1)
    first.propose(20)
    states, noise = (first.state(), second.state()), first.noise
    second.restore(states[0])
    second.noise = noise
    assert [r.energy_error for r in first.propose(5)] == [r.energy_error for r in second.propose(5)]


def test_a_compiled_potential_runs_without_python_and_has_its_law(monkeypatch):
    potential = CompiledPotential(well, Packed(Well(6, np.linspace(500.0, 1500.0, 6))))
    problem = Problem([10.0, 5.0], [Coordinate("bond", (0, 1), 5.0)], [True], fixman="forces")
    chain = Chain.started(problem, potential, np.eye(2, 3) / 20, 0.04, KT, 5.0, seed=1)
    monkeypatch.delattr(CompiledPotential, "evaluate")
    energies = np.array([chain.propose(50) and chain.energy / KT for _ in range(4000)])
    assert abs(score(energies, 3.0)) < LIMIT
    assert abs(score(energies, 3.2)) > LIMIT


def test_the_core_loads_without_openmm():
    code = "import sys, openmm_immp.core.moves; sys.exit('openmm' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
