"""`openmm_immp.ase.IMMP` samples the right law, and has the habits of ASE's own dynamics."""

import math
import subprocess
import sys

import numpy as np
import openmm
import pytest
from ase import Atoms, constraints, units
from ase.build import add_adsorbate, bulk, fcc111, molecule
from ase.calculators.calculator import CalculationFailed
from ase.calculators.emt import EMT
from ase.io import read
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation
from support import chains, liquids
from support.calculators import FS, KJ, TEMPERATURE, FromSystem, carbon_chains, frames_of, immp, quietly
from support.driving import KT, plain

from openmm_immp.analysis import meanWithError
from openmm_immp.ase import IMMP, fit_surrogate
from openmm_immp.ase.bonds import Bonds, images_of
from openmm_immp.ase.structure import Structure

pytestmark = pytest.mark.filterwarnings("ignore:.*formed")  # The chains pass through one another.


def worst_deviation(frames):
    return chains.worst(chains.deviations(frames, chains.STIFF))


# The law.


def test_a_molecule_meets_closed_forms_and_shows_the_temperature():
    dynamics, temperatures = immp(carbon_chains(32), 32), []
    dynamics.run(100)
    dynamics.attach(lambda: temperatures.append(dynamics.atoms.get_temperature()))
    assert worst_deviation(frames_of(dynamics, 120, 3)) < 3
    assert abs(chains.score(np.array(temperatures), TEMPERATURE)) < 3
    assert 0.5 < dynamics.acceptance_rate < 1

    control = immp(carbon_chains(32), 32, temperature=1.3 * TEMPERATURE)
    control.run(100)
    assert worst_deviation(frames_of(control, 60, 3)) > 4


@pytest.mark.extended
def test_the_law_holds_across_a_restart_at_every_step():
    """The momenta of the atoms then carry the chain's own. The control loses a tenth of them."""

    def frames(share, count):
        dynamics = immp(atoms := carbon_chains(32), 32, friction=0.001)
        dynamics.attach(lambda: atoms.set_momenta(share * atoms.get_momenta()))
        return frames_of(dynamics, count, 3)[80:]

    assert worst_deviation(frames(1 + 1e-12, 300)) < 3
    assert worst_deviation(frames(0.9, 120)) > 4


def test_torsion_jumps_keep_the_law_and_cost_no_more_calls():
    def run(interval):
        dynamics = immp(atoms := carbon_chains(1), 32, jump_interval=interval)
        frames = frames_of(dynamics, 600, 4)
        assert atoms.calc.calls <= 2402
        turns = np.abs(np.diff(np.unwrap(chains.internal((0, 1, 2, 3), frames))))
        return worst_deviation(frames), np.sum(turns > 2)

    (deviation, far), (_, far_without) = run(2), run(0)
    assert deviation < 3.5
    assert far > 3 * far_without


def test_a_gas_of_molecules_has_the_volume_of_an_ideal_gas():
    """V has a gamma law with the mean (N + 1) kT/P, for N molecules. The control counts atoms."""
    atoms, volume = carbon_chains(2, box=np.array([[20, 0, 0], [4, 20, 0], [-3, 5, 20]])), 40.0**3
    atoms.wrap()
    dynamics = immp(atoms, pressure_au=KT * KJ / volume, barostat_interval=1)
    volumes = frames_of(dynamics, 400, observe=Atoms.get_volume)[50:] / volume
    assert abs(chains.score(volumes, 3)) < 3
    assert chains.score(volumes, 9) < -4
    assert atoms.get_distance(0, 1, mic=True) == pytest.approx(1.5, abs=0.2)


def test_refusing_only_outliers_reports_its_bias():
    atoms = carbon_chains(32)
    dynamics = immp(atoms, 32, metropolis="outliers")
    frames = frames_of(dynamics, 100, 3)[30:]
    assert dynamics.acceptance_rate > 0.99
    assert 0 < abs(dynamics.bias_estimate) < 0.05
    assert worst_deviation(frames) < 4
    assert dynamics.todict()["metropolis"] == "outliers"
    assert immp(atoms).bias_estimate == 0


def water():
    """27 flexible molecules, wrapped atom by atom so that the cell splits some, and their System."""
    system, edge = liquids.classical("water", 27), 9.3
    system.setDefaultPeriodicBoxVectors(*np.eye(3) * edge / 10)
    for force in system.getForces():
        if isinstance(force, openmm.NonbondedForce):
            force.setExceptionsUsePeriodicBoundaryConditions(True)
            force.setCutoffDistance(0.4)
            force.setSwitchingDistance(0.34)
        else:
            force.setUsesPeriodicBoundaryConditions(True)
    sites = np.array(list(np.ndindex(3, 3, 3))) * edge / 3
    shapes = [turn.apply(molecule("H2O").positions) for turn in Rotation.random(27, random_state=1)]
    context = liquids.context_of(system, openmm.VerletIntegrator(1))
    context.setPositions((sites[:, None] + shapes).reshape(-1, 3) / 10)
    openmm.LocalEnergyMinimizer.minimize(context, maxIterations=200)
    atoms = Atoms("OH2" * 27, 10 * liquids.positions_in(context), cell=[edge] * 3, pbc=True)
    atoms.wrap()
    atoms.calc = FromSystem(system, fails=lambda atoms: atoms.cell[0, 0] <= 8)
    return atoms, system


@pytest.mark.extended
@pytest.mark.filterwarnings("ignore:the calculator failed")
@pytest.mark.parametrize("length", [1, pytest.param(8, marks=pytest.mark.slow)])
def test_a_periodic_liquid_meets_a_small_step_reference_at_constant_pressure(length):
    (atoms, system), bar, kelvin = water(), 2000, 450
    system.addForce(openmm.MonteCarloBarostat(bar, kelvin, 20))
    system.getForces()[-1].setRandomNumberSeed(1)
    integrator = openmm.LangevinMiddleIntegrator(kelvin, 5, 0.001)
    integrator.setRandomNumberSeed(1)
    context = liquids.context_of(system, integrator)
    context.setPositions(Structure(atoms).whole(atoms))
    reference = []
    for _ in range(200 * length):
        integrator.step(100)
        state = context.getState(energy=True)
        reference.append([plain(state.getPotentialEnergy()), plain(state.getPeriodicBoxVolume())])

    def observe(atoms):
        return atoms.get_potential_energy() / KJ, atoms.get_volume() / 1000

    def scores(temperature, pressure, frames):
        settings = {"pressure_au": pressure * units.bar, "barostat_interval": 5, "steps_per_proposal": 5}
        found = frames_of(immp(atoms, None, temperature=temperature, **settings), frames, 10, observe)
        pairs = zip(found[frames // 5 :].T, np.array(reference)[40:].T, strict=True)
        means = [(*meanWithError(ours), *meanWithError(theirs)) for ours, theirs in pairs]
        return [abs(a - b) / math.hypot(da, db) for a, da, b, db in means]

    assert max(scores(kelvin, bar, 300 * length)) < 3
    assert min(scores(1.2 * kelvin, bar / 2, 120 * length)) > 4


def test_a_minimized_liquid_starts_at_its_own_step():
    atoms, _ = water()
    dynamics = immp(atoms, None, friction=0.001)
    assert dynamics.steps_per_proposal > 1
    assert dynamics.dt > 8 * FS
    quietly(dynamics.run, dynamics._warming_steps + 5 * dynamics.steps_per_proposal)
    assert 200 < atoms.get_temperature() < 400
    assert dynamics.acceptance_rate > 0.5


@pytest.mark.extended
def test_a_surrogate_leaves_the_law_exact_at_one_call_a_proposal():
    atoms = carbon_chains()
    start = atoms.get_positions()
    surrogate = fit_surrogate(atoms, TEMPERATURE, 100, seed=1, progress=False)
    assert (atoms.positions == start).all()
    assert atoms.calc.calls <= 100

    stiffer = {kind: 1.5 * value for kind, value in chains.STIFF.items()}
    atoms = carbon_chains(stiffness=stiffer)
    dynamics = immp(atoms, surrogate=surrogate, steps_per_proposal=10)
    dynamics.attach(atoms.get_potential_energy, 10)
    frames = frames_of(dynamics, 1000, 10)
    assert atoms.calc.calls <= 1001
    assert chains.worst(chains.deviations(frames, stiffer)) < 3
    assert worst_deviation(frames) > 4

    other = molecule("trans-butane")
    with pytest.raises(ValueError, match="all 14 atoms"):
        immp(other, surrogate=surrogate)
    atoms.symbols[0] = "N"
    with pytest.raises(ValueError, match="another molecule"):
        immp(atoms, surrogate=surrogate)


# ASE's habits.


def test_a_step_makes_one_call_with_a_log_and_a_trajectory(tmp_path):
    atoms, path, log = carbon_chains(8), tmp_path / "md.traj", tmp_path / "md.log"
    with immp(atoms, 160, friction=0.02, trajectory=str(path), logfile=str(log)) as dynamics:
        assert dynamics.run(100)
    assert 0.1 < dynamics.acceptance_rate < 0.9
    assert (
        atoms.calc.calls == 101 - dynamics._outcomes[1] - dynamics._outcomes[2]
    )  # Failed solves call nothing.
    frames, rows = read(path, ":"), np.loadtxt(log, skiprows=1)
    assert len(frames) == len(rows) == 101
    assert rows[-1, 0] == pytest.approx(16)
    for frame, row in zip(frames, rows, strict=True):
        energy, forces = frame.get_potential_energy(), frame.get_forces()
        assert energy == pytest.approx(atoms.calc.get_potential_energy(frame), abs=1e-9)
        assert forces == pytest.approx(atoms.calc.get_forces(frame), abs=1e-8)
        assert row[2] == pytest.approx(energy, abs=1e-4)


def test_a_property_asked_for_after_a_rejection_is_of_the_atoms_as_they_are():
    atoms = carbon_chains(8, box=[60, 60, 60])
    dynamics = immp(atoms, 160, friction=0.02, pressure_au=units.bar, barostat_interval=2)
    for _ in dynamics.irun(40):
        atoms.calc.results.pop("dipole", None)  # One that was put back needs no inner state.
        assert atoms.get_dipole_moment() == pytest.approx(atoms.positions[0])
        assert plain(atoms.calc.context.getState().getPeriodicBoxVolume()) == pytest.approx(
            atoms.get_volume() / 1e3
        )
    assert dynamics.acceptance_rate < 1


def test_the_generator_rules_a_run_however_it_is_cut():
    def end(seed, *cuts):
        dynamics = immp(carbon_chains(), seed=seed)
        for steps in cuts:
            assert list(dynamics.irun(steps))[-1]
        assert dynamics.get_time() == pytest.approx(20 * 24 * FS)
        return dynamics.atoms.positions

    def unseeded():
        np.random.seed(1)
        IMMP(atoms := carbon_chains()).run(5)
        return atoms.positions

    assert (end(1, 20) == end(1, 7, 0, 13)).all()
    assert (end(1, 20) != end(2, 20)).all()
    assert (unseeded() == unseeded()).all()


def test_a_run_restarts_from_its_trajectory(tmp_path):
    path, atoms = str(tmp_path / "md.traj"), carbon_chains()
    immp(atoms, trajectory=path).run(10)
    again = read(path)
    again.calc = atoms.calc
    with pytest.raises(ValueError, match="time step"):
        immp(again, -1, trajectory=path)
    immp(again, 1, friction=0, trajectory=path, append_trajectory=True).run(1)
    assert len(read(path, ":")) == 13
    drift = again.get_center_of_mass() - atoms.get_center_of_mass()
    assert drift == pytest.approx(FS * atoms.get_momenta().sum(axis=0) / atoms.get_masses().sum())


def test_changes_between_steps_are_followed():
    atoms = carbon_chains(4)
    dynamics = immp(atoms, friction=0.02)
    dynamics.run(5)
    atoms.translate([100, 0, 0])
    atoms.set_constraint(constraints.FixAtoms([0]))
    held, atoms.calc = atoms.positions[0].copy(), carbon_chains(4).calc
    dynamics.set_temperature(temperature_K=100)
    dynamics.set_timestep(12 * FS)
    temperatures = frames_of(dynamics, 200, observe=Atoms.get_temperature)
    assert temperatures[50:].mean() == pytest.approx(100, rel=0.1)
    assert (atoms.positions[0] == held).all()
    assert atoms.calc.calls == 201


def test_wrapping_leaves_the_run_as_it_was():
    def end(wraps):
        atoms = carbon_chains(box=np.array([[7, 0, 0], [2, 7, 0], [1, -2, 7]]))
        dynamics = immp(atoms)
        dynamics.attach(atoms.wrap if wraps else lambda: None)
        quietly(dynamics.run, 40)
        return atoms.get_scaled_positions(wrap=False)

    jumps = end(True) - end(False)
    assert jumps == pytest.approx(np.rint(jumps), abs=1e-6)
    assert np.rint(jumps).any()


def test_a_failing_calculator_is_a_rejection_or_its_own_error():
    def stretched(atoms):
        return atoms.get_distance(0, 1) > 1.51

    atoms = carbon_chains(fails=stretched)
    with pytest.warns(RuntimeWarning, match="SCF did not converge"):
        assert not frames_of(immp(atoms, friction=0.05), 45, observe=stretched).any()
    with pytest.raises(CalculationFailed):
        immp(atoms, metropolis=False).run(200)
    assert not stretched(atoms)


def test_an_interrupt_leaves_the_atoms_at_the_last_step():
    def interrupt(_):
        raise KeyboardInterrupt

    dynamics = immp(atoms := carbon_chains())
    dynamics.run(3)
    before, atoms.calc.fails = atoms.get_positions(), interrupt
    with pytest.raises(KeyboardInterrupt):
        dynamics.run(1)
    assert atoms.positions == pytest.approx(before, abs=1e-9)
    atoms.calc.fails = lambda _: False
    assert dynamics.run(3)


# Constraints.


def test_constraints_are_kept():
    atoms = carbon_chains()
    atoms.set_constraint([constraints.FixCom(), constraints.FixBondLength(0, 1)])
    atoms.constraints.append(constraints.Hookean(3, (0.0, 0.0, 0.0), k=0.05, rt=0.0))
    centre, dynamics = atoms.get_center_of_mass(), immp(atoms, friction=0.02)
    temperatures = frames_of(dynamics, 400, observe=Atoms.get_temperature)
    assert atoms.get_center_of_mass() == pytest.approx(centre, abs=1e-6)
    assert atoms.get_distance(0, 1) == pytest.approx(1.5, abs=1e-6)
    assert abs(chains.score(temperatures[50:], TEMPERATURE)) < 3
    assert dynamics.acceptance_rate > 0.8


def test_a_hookean_spring_is_part_of_the_law():
    atoms = carbon_chains()
    atoms.set_constraint(constraints.Hookean(1, (0.0, 0.0, 0.0), k=0.5, rt=0.0))
    squares = frames_of(immp(atoms, friction=0.01), 600, observe=lambda a: a.positions[1] @ a.positions[1])
    assert abs(chains.score(squares[50:], 3 * KT * KJ / 0.5)) < 3


@pytest.mark.parametrize(
    ("constraint", "options", "message"),
    [
        (constraints.FixedPlane(0, (0, 0, 1)), {}, "constraint FixedPlane"),
        (constraints.FixSubsetCom([0, 1]), {}, "constraint FixSubsetCom"),
        ([constraints.FixCom(), constraints.FixAtoms([0])], {}, "FixCom together with FixAtoms"),
        (constraints.FixAtoms([0]), {"pressure_au": 0.0}, "FixAtoms at constant pressure"),
        (constraints.FixAtoms([0, 1, 2, -1]), {}, "no atom that is free"),
        (None, {"pressure_au": 0.0}, "periodic in all three"),
        (None, {"pressure_au": math.nan}, "pressure must be finite"),
        (None, {"temperature": -1}, "temperature"),
        (None, {"steps_per_proposal": 0}, "steps_per_proposal"),
    ],
)
def test_what_cannot_be_kept_is_refused_by_name(constraint, options, message):
    atoms = carbon_chains()
    atoms.set_constraint(constraint)
    with pytest.raises(ValueError, match=message):
        immp(atoms, **options)


# Bonds.


@given(st.integers(0, 2**32), st.sampled_from(["C6H6", "CH3CONH2", "CH3CH2OCH3", "SiH4"]), st.booleans())
def test_bonds_are_found_across_any_cell(seed, name, slab):
    free, rng = molecule(name), np.random.default_rng(seed)
    atoms = Atoms(free, cell=10 * np.eye(3) + rng.uniform(-1, 1, (3, 3)), pbc=[True, True, not slab])
    atoms.positions += rng.uniform(-9, 9, 3) + rng.integers(-2, 3, (len(atoms), 3)) * atoms.pbc @ atoms.cell
    bonds = Bonds(atoms)
    assert bonds.pairs == Bonds(free).pairs
    assert len(bonds.pairs) == len(free) - (name != "C6H6")
    assert not bonds.solid.any()
    shifts = atoms.positions - images_of(atoms, bonds.pairs) @ atoms.cell - free.positions
    assert np.ptp(shifts, axis=0) == pytest.approx(0, abs=1e-9)


def test_a_metal_binds_its_ligands_but_an_ion_does_not():
    for symbol, bonds in (("Pt", 3), ("Na", 2)):
        assert len(Bonds(molecule("H2O") + Atoms(symbol, [(0, 0, 2.2)])).pairs) == bonds


@pytest.mark.parametrize(
    ("atoms", "cause"),
    [
        (bulk("Cu") * 2, "8 atoms form a metal or a solid"),
        (bulk("C") * 2, "16 atoms form a metal or a solid"),
        (bulk("NaCl", "rocksalt", 5.64) * 2, "nothing to gain"),
        (bulk("Ar") * 2, "no bonds"),
    ],
)
def test_a_solid_has_nothing_to_gain(atoms, cause):
    with pytest.warns(RuntimeWarning, match=cause):
        IMMP(atoms)


def test_a_metal_is_still_sampled_and_a_molecule_on_a_fixed_one_gains():
    atoms = bulk("Cu", cubic=True)
    atoms.calc = EMT()
    with pytest.warns(RuntimeWarning, match="about 4.8 fs"):
        dynamics = immp(atoms, None)
    dynamics.run(10)
    assert dynamics.acceptance_rate > 0.7

    slab = fcc111("Cu", (3, 3, 2), vacuum=8)
    slab.set_constraint(constraints.FixAtoms(range(18)))
    add_adsorbate(slab, molecule("C2H6"), 4)
    assert quietly(IMMP, slab).dt > 20 * FS


def test_a_broken_bond_is_named_once():
    atoms = carbon_chains()
    atoms.set_constraint(constraints.ExternalForce(2, 3, 25.0))
    dynamics = immp(atoms, 2, friction=0.1, metropolis=False)
    with pytest.warns(RuntimeWarning, match="the bond C2-C3 broke") as caught:
        dynamics.run(100)
    assert len(caught) == 1


def test_poor_acceptance_is_warned_of():
    with pytest.warns(RuntimeWarning, match=r"accepted only \d+ of its last 50 .* timestep=\d+ \* units.fs"):
        immp(carbon_chains(8), 300, friction=0.02).run(70)


def test_ase_is_an_optional_extra():
    script = "import sys; sys.modules['ase'] = None; import openmm_immp; import openmm_immp.ase"
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (
        'openmm_immp.ase needs ase, of the extra ase: in a clone of openmm-immp, run pip install ".[ase]"'
        in result.stderr
    )
