"""What scripts that were written for ASE's `Langevin` do to a dynamics, and to its calculator."""

import copy
import pickle

import numpy as np
import pytest
from ase import Atoms, units
from ase.calculators.calculator import Calculator
from ase.calculators.lj import LennardJones
from ase.calculators.mixing import MixedCalculator, SumCalculator
from ase.calculators.plumed import Plumed
from ase.constraints import ExternalForce, FixBondLength, Hookean
from support.calculators import TEMPERATURE, carbon_chains, frames_of, immp, quietly

from openmm_immp.ase import fit_surrogate

pytestmark = pytest.mark.filterwarnings("ignore:.*formed")  # The chains pass through one another.

KT = units.kB * TEMPERATURE


class Constant(Calculator):
    implemented_properties = ("energy", "forces")

    def __init__(self, energy=0.0):
        super().__init__()
        self.energy, self.calls = energy, 0

    def calculate(self, atoms=None, properties=("energy",), system_changes=()):
        super().calculate(atoms, properties, system_changes)
        self.calls += 1
        self.results = {"energy": self.energy, "forces": np.zeros((len(atoms), 3))}


def test_new_weights_of_a_mixer_are_followed():
    atoms = carbon_chains()
    atoms.calc = MixedCalculator(own := atoms.calc, Constant(1.0), 1, 0)
    dynamics = immp(atoms)
    dynamics.run(5)
    for weight, delay in (5, 15), (10, 1):
        before = atoms.get_positions()
        atoms.calc.set_weights(1, weight)
        dynamics.run(delay)
        assert atoms.get_potential_energy() == pytest.approx(own.get_potential_energy(atoms) + weight)
        dynamics.run(4)
        assert (atoms.positions != before).all()


@pytest.mark.parametrize("drift", [0.5, -3])
def test_an_energy_that_drifts_leaves_the_acceptance_as_it_was(drift):
    def moves(drift):
        atoms, offset = carbon_chains(8), Constant()
        atoms.calc = SumCalculator([atoms.calc, offset])
        dynamics = immp(atoms, 130, friction=0.02)
        dynamics.attach(lambda: setattr(offset, "energy", offset.energy + drift * KT))
        return np.diff(frames_of(dynamics, 150)[50:], axis=0).any(axis=(1, 2)).mean()

    assert 0.4 < (steady := moves(0)) < 0.8
    assert moves(drift) == pytest.approx(steady, abs=0.15)


@pytest.mark.filterwarnings("ignore:the calculator failed")
def test_a_calculator_that_fails_when_it_is_asked_again_only_rejects():
    dynamics = immp(atoms := carbon_chains())
    dynamics.run(3)
    energy, atoms.calc.fails = atoms.get_potential_energy(), lambda _: True
    dynamics.run(30)
    assert atoms.get_potential_energy() == energy


class PlumedWithoutItsLibrary(Plumed):
    def __init__(self):
        Calculator.__init__(self)

    def calculate(self, atoms, properties, system_changes):
        self.results = {"energy": 0.0, "forces": np.zeros((len(atoms), 3))}


@pytest.mark.parametrize("wrap", [lambda calc: calc, lambda calc: SumCalculator([SumCalculator([calc])])])
def test_plumed_is_warned_of_once_where_proposals_are_rejected(wrap):
    atoms = carbon_chains()
    atoms.calc = wrap(PlumedWithoutItsLibrary())
    with pytest.warns(RuntimeWarning, match="PLUMED") as caught:
        immp(atoms, 1).run(3)
    assert sum("PLUMED" in str(each.message) for each in caught) == 1
    quietly(immp(atoms, 1, metropolis=False).run, 3)


def nitrogen():
    atoms = Atoms("N4", [(0, 0, 0), (0, 0, 1), (6, 6, 0), (6, 6, 1)], cell=[12] * 3, pbc=True)
    atoms.calc = LennardJones(sigma=0.9, epsilon=5.0, smooth=True)
    return atoms


@pytest.mark.parametrize("steps", [0, 5])
@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda dynamics: pickle.loads(pickle.dumps(dynamics))])
def test_a_copy_goes_on_as_the_original_does_at_constant_pressure(duplicate, steps):
    dynamics = immp(nitrogen(), pressure_au=KT / 12**3, barostat_interval=2)
    dynamics.run(steps)
    theirs, ours = (frames_of(d, 10, observe=Atoms.get_volume) for d in (duplicate(dynamics), dynamics))
    assert theirs == pytest.approx(ours)
    assert len(set(ours)) > 2


@pytest.mark.parametrize("length", [1, 10])
def test_calls_of_step_keep_the_schedule_of_a_run(length):
    ran, stepped = (
        immp(nitrogen(), pressure_au=KT / 12**3, barostat_interval=5, steps_per_proposal=length) for _ in "ab"
    )
    ran.run(60)
    stepped.run(7)
    for _ in range(46):
        stepped.step(stepped.atoms.get_forces())
    stepped.run(7)
    assert (stepped.atoms.positions == ran.atoms.positions).all()
    assert stepped.atoms.get_volume() == ran.atoms.get_volume() != nitrogen().get_volume()


def test_runs_that_are_shorter_than_the_barostats_interval_move_the_volume():
    atoms = nitrogen()
    for seed in range(4):
        immp(atoms, seed=seed, pressure_au=KT / 12**3).run(2)
    assert atoms.get_volume() != nitrogen().get_volume()


def test_a_temperature_in_electronvolts_is_warned_of():
    with pytest.warns(RuntimeWarning, match=r"0\.026 K.* eV.*temperature_K=300$"):
        immp(nitrogen(), temperature=300 * units.kB)
    quietly(immp, nitrogen(), temperature=4)


def test_the_forces_of_a_fixed_bond_are_those_of_each_step_at_no_cost():
    atoms = carbon_chains()
    atoms.set_constraint(bond := FixBondLength(0, 1))
    for _ in immp(atoms, jump_interval=0).irun(5):
        shown = bond.constraint_forces.copy()
        assert shown == pytest.approx(atoms.get_forces() - atoms.get_forces(apply_constraint=False))
    assert shown.any()
    assert atoms.calc.calls == 6


def test_fixcm_may_be_false():
    immp(nitrogen(), fixcm=False)
    with pytest.raises(ValueError, match="FixCom"):
        immp(nitrogen(), fixcm=True)


def test_a_free_energy_that_is_listed_and_never_given_is_asked_for_once():
    atoms = carbon_chains()
    atoms.calc.implemented_properties = ("energy", "free_energy", "forces")
    immp(atoms, jump_interval=0).run(20)
    assert atoms.calc.calls == 22


def test_a_term_that_a_surrogate_lacks_is_warned_of():
    surrogate = fit_surrogate(atoms := carbon_chains(), TEMPERATURE, 100, seed=1, progress=False)
    quietly(immp, atoms, surrogate=surrogate)
    for term in Hookean(0, (0.0, 0.0, 0.0), k=5.0, rt=0.0), ExternalForce(0, 3, 1.0):
        atoms.set_constraint(term)
        with pytest.warns(RuntimeWarning, match=f"do not feel {type(term).__name__}"):
            immp(atoms, surrogate=surrogate)
