"""The volume move, against the closed forms of an ideal gas."""

import numpy as np
import pytest
from support import chains

from openmm_immp.core.barostat import VolumeMove
from openmm_immp.core.chain import Chain
from openmm_immp.core.coordinate import Coordinate
from openmm_immp.core.potential import FunctionPotential
from openmm_immp.core.problem import Problem

KT, PRESSURE = 2.5, 0.5
PAIR_AND_ATOM = Problem([1.0, 12.0, 4.0], [Coordinate("bond", (0, 1), 10.0)], [True])


def test_the_volume_has_a_gamma_law_and_molecules_move_whole():
    """With N molecules and the energy aV, the mean is (N + 1) kT/(P + a). The control has N for N + 1."""
    box = np.array([[2.0, 0, 0], [0.5, 2, 0], [0, -0.5, 2]])
    free = FunctionPotential(lambda q: (0.0, np.zeros_like(q)))
    chain = Chain.started(
        PAIR_AND_ATOM, free, np.array([[0, 0, 0], [0.1, 0, 0], [1, 1, 1]]), 0.01, KT, 1, 1, box
    )
    chain.use(FunctionPotential(lambda q: (0.25 * np.linalg.det(chain.box), np.zeros_like(q))))
    chain.evaluate()
    move, start, volumes = VolumeMove(PAIR_AND_ATOM, PRESSURE), chain.state(), []
    for _ in range(5000):
        move(chain)
        volumes.append(np.linalg.det(chain.box) * (PRESSURE + 0.25) / KT)
    assert abs(chains.score(np.array(volumes), 3)) < 3
    assert abs(chains.score(np.log(volumes), 1.5 - np.euler_gamma)) < 3
    assert chains.score(np.array(volumes), 2) > 4
    assert chain.positions[1] - chain.positions[0] == pytest.approx([0.1, 0, 0])
    assert chain.positions[2] == pytest.approx(chain.box[0, 0] / 2)
    assert (chain.state().momenta == start.momenta).all()


def test_a_fixed_atom_is_refused():
    with pytest.raises(ValueError, match="free to move"):
        VolumeMove(PAIR_AND_ATOM._replace(masses=[1.0, 12.0, 0.0]), PRESSURE)
