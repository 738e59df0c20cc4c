"""The drop-in line on the Systems that ordinary scripts make, with the direct solver."""

import copy
import itertools
import math

import numpy as np
import openmm
import pytest
from openmm import app, unit
from support.chains import (
    ANGLE,
    LENGTH,
    SOFT,
    chain,
    deviations,
    internal,
    score,
    two_sample_score,
    worst,
)
from support.driving import KT, Run, bind, plain, start
from support.molecules import dipeptide, dipeptide_system, force_field, simulation

from openmm_immp import IMMPIntegrator, Penalty
from openmm_immp.analysis.fixman import fixman_energies
from openmm_immp.inspection.record import constraints_of

LIMIT = 4.0
WEIGHTS = (40.0, 0.2, 0.03)


def view(sim):
    return Run(sim.integrator, sim.context, sim.system.getNumParticles())


def temperature(run):
    return plain(run.integrator.computeSystemTemperature())


def virial(run):
    """Σ (q − mean q)·∇V/kT, whose mean is 3N − 3 for any free molecule without constraints."""
    state = run.context.getState(positions=True, forces=True)
    q, force = plain(state.getPositions(asNumpy=True)), plain(state.getForces(asNumpy=True))
    return -np.sum((q - q.mean(0)) * force) / KT


def assert_canonical(sim, acceptance, frames=300, interval=5):
    """Equipartition of momenta; the mean of exp(−ΔH/kT), which is 1 in equilibrium; and the constraints."""
    sim.integrator.setFriction(20)
    sim.step(40 * interval)
    sim.integrator.resetStatistics()
    run = view(sim)
    kelvin, errors = run.sample(
        frames, interval, lambda r: (temperature(r), plain(r.integrator.getEnergyError()))
    ).T
    assert sim.integrator.getAcceptanceRate() > acceptance
    assert abs(score(kelvin, 300)) < LIMIT
    assert abs(score(np.exp(-errors / KT), 1)) < LIMIT
    for constraint in constraints_of(sim.system):
        assert internal(constraint.atoms, run.positions) == pytest.approx(constraint.value, abs=1e-8)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"constraints": app.HBonds},
        {"constraints": app.AllBonds},
        {"constraints": app.HBonds, "hydrogenMass": 3 * unit.amu},
    ],
    ids=["defaults", "HBonds", "AllBonds", "heavy hydrogens"],
)
def test_options_of_create_system(options):
    assert_canonical(simulation(dipeptide_system(**options), minimize=False), 0.85)


@pytest.mark.parametrize("names", [("amber14-all.xml",), ("amoeba2018.xml",)], ids=lambda n: n[0])
def test_other_force_fields(names):
    system = dipeptide_system(names, **({"polarization": "extrapolated"} if "amoeba" in names[0] else {}))
    assert_canonical(simulation(system, IMMPIntegrator(300, 5, 0.012, system)), 0.85, frames=128, interval=2)


def test_charmm():
    """CHARMM has Urey-Bradley terms, harmonic impropers and CMAP. It knows the dipeptide as one residue."""
    source = dipeptide()
    topology = app.Topology()
    residue = topology.addResidue("ALAD", topology.addChain())
    atoms = [topology.addAtom(f"A{a.index}", a.element, residue) for a in source.topology.atoms()]
    for a, b in source.topology.bonds():
        topology.addBond(atoms[a.index], atoms[b.index])
    system = force_field("charmm36.xml").createSystem(topology, residueTemplates={residue: "ALAD"})
    assert_canonical(simulation(system, source=app.Modeller(topology, source.positions)), 0.85)


def solvated(model="tip3p"):
    modeller = app.Modeller(dipeptide().topology, dipeptide().positions)
    vectors = np.array([[1.5, 0, 0], [0.3, 1.5, 0], [-0.4, 0.5, 1.5]])
    field = force_field("amber99sbildn.xml", f"{model}.xml")
    modeller.addSolvent(
        field, model=model, boxVectors=[openmm.Vec3(*row) for row in vectors] * unit.nanometer
    )
    return modeller, field.createSystem(
        modeller.topology, nonbondedMethod=app.PME, nonbondedCutoff=0.7, constraints=app.HBonds
    )


def test_rigid_water_with_pme_in_a_triclinic_box():
    modeller, system = solvated()
    sim = simulation(system, IMMPIntegrator(300, 5, 0.002, system), modeller, platform="CPU")
    assert_canonical(sim, 0.6, frames=200, interval=4)


def test_rigid_water_moves_as_under_openmm_s_own_constraints():
    modeller, system = solvated()
    rattle = openmm.CustomIntegrator(0.002)
    rattle.addPerDofVariable("free", 0)
    rattle.addComputePerDof("v", "v+dt*f/m/2")
    rattle.addComputePerDof("x", "x+dt*v")
    rattle.addComputePerDof("free", "x")
    rattle.addConstrainPositions()
    rattle.addComputePerDof("v", "v+dt*f/m/2+(x-free)/dt")
    rattle.addConstrainVelocities()
    rattle.setConstraintTolerance(1e-10)
    system.removeForce(
        next(i for i, f in enumerate(system.getForces()) if isinstance(f, openmm.CMMotionRemover))
    )
    peer = bind(rattle, system, modeller.positions)
    peer.context.applyConstraints(1e-10)
    peer.context.applyVelocityConstraints(1e-10)
    run = start((system, Penalty(), peer.positions), 0.002, friction=0, metropolis=False, keepVelocities=True)
    run.velocities = peer.velocities
    for each in (run, peer):
        each.step(4)
    np.testing.assert_allclose(run.positions, peer.positions, rtol=0, atol=1e-6)


@pytest.mark.parametrize(
    "force", [openmm.DrudeForce(), openmm.AndersenThermostat(300, 1)], ids=lambda f: type(f).__name__
)
def test_forces_that_are_refused_by_name(force):
    system = dipeptide_system()
    system.addForce(copy.deepcopy(force))
    with pytest.raises(ValueError, match=type(force).__name__):
        IMMPIntegrator(300, 1, 0.016, system)


def ideal_gas(copies=12):
    model = system, _, _ = chain([12.0, 4.0, 16.0, 7.0], WEIGHTS, SOFT, copies=copies)
    system.addForce(openmm.CustomVolumeForce("0"))
    system.setDefaultPeriodicBoxVectors(*(8 * np.eye(3)))
    return model


@pytest.mark.parametrize(
    "barostat",
    [
        openmm.MonteCarloBarostat(1.0, 300, 1),
        openmm.MonteCarloAnisotropicBarostat((1.0, 1.0, 1.0), 300, True, False, False, 1),
    ],
    ids=["isotropic", "anisotropic"],
)
def test_an_ideal_gas_under_a_barostat(barostat):
    """The mean volume is (N + 1) kT/P. With few molecules, OpenMM's barostat proposes negative volumes."""
    system, penalty, positions = ideal_gas(24)
    integrator = IMMPIntegrator(300, 2, 0.04, system, penalty)
    system.addForce(barostat := copy.deepcopy(barostat))
    barostat.setRandomNumberSeed(1)
    run = bind(integrator, system, positions)
    run.step(500)

    def observe(run):
        return plain(run.context.getState().getPeriodicBoxVolume()), temperature(run), *run.positions.ravel()

    series = run.sample(1600, 6, observe)
    per_molecule = KT / (1e5 * 6.02214076e23 * 1e-30)  # kT/P in nm³
    assert abs(score(series[:, 0], 25 * per_molecule)) < LIMIT < abs(score(series[:, 0], 24 * per_molecule))
    assert abs(score(series[:, 1], 300)) < LIMIT
    assert worst(deviations(series[:, 2:])) < LIMIT


def test_a_barostat_that_would_deform_the_penalty_is_refused():
    system, penalty, _ = ideal_gas()
    system.addForce(barostat := openmm.MonteCarloBarostat(1, 300))
    barostat.setScaleMoleculesAsRigid(False)
    with pytest.raises(ValueError, match="MonteCarloBarostat must scale molecules"):
        IMMPIntegrator(300, 1, 0.01, system, penalty)
    barostat.setScaleMoleculesAsRigid(True)
    penalty.addBond(0, 5, 10.0)
    with pytest.raises(ValueError, match=r"would deform bond \(0, 5\)"):
        IMMPIntegrator(300, 1, 0.01, system, penalty)


def test_a_frozen_atom_stays_and_the_rest_has_its_law():
    model = system, _, positions = chain([0.0, 4.0, 16.0, 7.0], WEIGHTS, SOFT, copies=2)
    system.addForce(openmm.CMMotionRemover())
    frames = start(model, 0.04, friction=2.0).sample(2000, 10)
    assert (frames[:, ::4] == positions[::4]).all()
    assert worst(deviations(frames)) < LIMIT


def test_a_motion_remover_holds_the_centre_of_a_free_molecule(solver):
    masses = np.array([12.0, 4.0, 16.0, 7.0])
    model = system, _, _ = chain(masses, WEIGHTS, SOFT)
    system.addForce(openmm.CMMotionRemover())
    run = start(model, 0.04, solver)
    series = run.sample(800, 4, lambda run: (temperature(run), *(masses @ run.positions / masses.sum())))
    assert np.ptp(series[:, 1:], axis=0).max() < 1e-7
    assert abs(score(series[:, 0], 300)) < LIMIT < abs(score(series[:, 0], 400))


def test_a_restrained_atom_has_its_gaussian_despite_a_motion_remover(solver):
    model = system, _, _ = chain([12.0, 4.0, 16.0, 7.0], WEIGHTS, SOFT)
    restraint = openmm.CustomExternalForce("500/2*(x^2+y^2+z^2)")
    restraint.addParticle(1)
    system.addForce(restraint)
    system.addForce(openmm.CMMotionRemover())
    energy = 250 * np.square(start(model, 0.04, solver).sample(1000, 5)[:, 1]).sum(1) / KT
    assert abs(score(energy, 1.5)) < LIMIT < abs(score(energy, 1.0))


def test_force_groups_in_use():
    model = system, _, _ = chain([12.0, 4.0, 16.0, 7.0], WEIGHTS, SOFT, copies=2)
    system.addForce(unwanted := openmm.HarmonicBondForce())
    unwanted.addBond(0, 3, 0.1, 500.0)
    for group, force in zip((31, 30, 0, 5), system.getForces(), strict=True):
        force.setForceGroup(group)
    integrator = IMMPIntegrator(300, 2, 0.04, system, model[1])
    integrator.setIntegrationForceGroups(set(range(32)) - {5})
    assert worst(deviations(bind(integrator, system, model[2]).sample(1500, 10))) < LIMIT


def hydrocarbon(positions, bonds, masses):
    """Every bond, angle and torsion has a term that is at rest, and so is penalized by default."""
    system = openmm.System()
    for mass in masses:
        system.addParticle(mass)
    stretch, bend, twist = (
        openmm.HarmonicBondForce(),
        openmm.HarmonicAngleForce(),
        openmm.PeriodicTorsionForce(),
    )
    bonded = {*bonds, *(bond[::-1] for bond in bonds)}
    for size in (2, 3, 4):
        for atoms in itertools.permutations(range(len(masses)), size):
            if atoms[0] < atoms[-1] and bonded.issuperset(itertools.pairwise(atoms)):
                if size == 2:
                    stretch.addBond(*atoms, internal(atoms, positions), 3e5)
                elif size == 3:
                    bend.addAngle(*atoms, internal(atoms, positions), 400.0)
                else:
                    twist.addTorsion(*atoms, 2, math.pi, 15.0)
    for force in (stretch, bend, twist):
        system.addForce(force)
    return system, Penalty.fromSystem(system, 0.016), positions


def methane():
    corners = np.array([[0, 0, 0], [1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]]) * 0.063
    return hydrocarbon(corners, [(0, k) for k in range(1, 5)], [12.0] + [1.0] * 4)


def benzene():
    ring = np.array([[math.cos(a), math.sin(a), 0] for a in np.arange(6) * math.pi / 3])
    bonds = [(k, (k + 1) % 6) for k in range(6)] + [(k, k + 6) for k in range(6)]
    return hydrocarbon(np.concatenate([0.14 * ring, 0.248 * ring]), bonds, [12.0] * 6 + [1.0] * 6)


@pytest.mark.parametrize(("make", "coordinates"), [(methane, 10), (benzene, 54)])
def test_redundant_coordinates_meet_equipartition(make, coordinates):
    model = make()
    assert len(model[1]) == coordinates
    run = start(model, 0.016, friction=15.0)
    run.step(200)
    freedom = 3 * len(model[2])
    potential, kinetic, moment = run.sample(2500, 12, lambda run: (*run.energies, virial(run))).T
    assert run.integrator.getAcceptanceRate() > 0.8
    assert abs(score(kinetic / KT, freedom / 2)) < LIMIT < abs(score(kinetic / KT, (freedom - 1) / 2))
    assert abs(score(moment, freedom - 3)) < LIMIT
    # The potential is harmonic to about 1%.
    assert potential.mean() / KT == pytest.approx((freedom - 6) / 2, rel=0.05)


def local_observables(frames, system):
    """The mean and spread of bonds and of angles, in units of their thermal width at rest."""
    columns = []
    for force in system.getForces():
        if isinstance(force, openmm.HarmonicBondForce | openmm.HarmonicAngleForce):
            noun = "Bond" if isinstance(force, openmm.HarmonicBondForce) else "Angle"
            for index in range(getattr(force, f"getNum{noun}s")()):
                *atoms, rest, k = getattr(force, f"get{noun}Parameters")(index)
                strain = (internal(atoms, frames) - plain(rest)) * math.sqrt(plain(k) / KT)
                columns += [strain, strain**2]
    return columns


def test_hbonds_sample_what_langevin_middle_does_at_a_small_step():
    """A soft H-C-O-H mixes fast, and its constraints share atoms with penalized coordinates."""
    model = system, _, positions = chain([1.0, 12.0, 16.0, 1.0], WEIGHTS, SOFT | {"angle": 50.0}, copies=4)
    for first in range(0, 16, 2):
        system.addConstraint(first, first + 1, LENGTH)
    peer = bind(openmm.LangevinMiddleIntegrator(300, 10, 0.002), system, positions).sample(3000, 50)

    def scores(**options):
        frames = start(model, 0.03, **options).sample(1500, 6)
        both = [f[50:].reshape(-1, 4, 4, 3) for f in (frames, peer)]
        observables = [
            lambda q: internal((1, 2), q),
            lambda q: (internal((1, 2), q) - LENGTH) ** 2,
            lambda q: internal((0, 1, 2), q),
            lambda q: (internal((1, 2, 3), q) - ANGLE) ** 2,
            lambda q: np.cos(internal((0, 1, 2, 3), q)),
            lambda q: np.cos(2 * internal((0, 1, 2, 3), q)),
        ]
        return {i: two_sample_score(*map(observe, both)) for i, observe in enumerate(observables)}

    assert worst(scores()) < LIMIT < worst(scores(fixman="none"))


def test_the_dipeptide_accepts_nine_in_ten_at_16_fs():
    sim = simulation(dipeptide_system())
    sim.step(500)
    sim.integrator.resetStatistics()
    sim.step(4000)
    assert sim.integrator.getAcceptanceRate() > 0.9


PHI, PSI = (4, 6, 8, 14), (6, 8, 14, 16)


@pytest.mark.slow
def test_the_dipeptide_matches_a_reference_at_half_a_femtosecond():
    """The basin near φ = 60° is visited too rarely to converge in 2.4 ns, so it is left out."""
    penalty = Penalty.fromSystem(dipeptide_system(), 0.016)

    def observables(integrator_for, interval):
        system = dipeptide_system()
        run = view(simulation(system, integrator_for(system)))
        run.step(20 * interval)
        q = run.sample(6000, interval)
        phi, psi = internal(PHI, q), internal(PSI, q)
        columns = [f(n * angle) for angle in (phi, psi) for n in (1, 2) for f in (np.cos, np.sin)]
        columns += [np.cos(phi + psi), np.cos(phi - psi), *local_observables(q, system)]
        columns.append(fixman_energies(system, penalty, q, 300.0, True))  # What the control shifts the most.
        return [column[(phi < 0) | (phi > 2.2)] for column in columns]

    reference = observables(lambda _: openmm.LangevinMiddleIntegrator(300, 2, 0.0005), 800)

    def scores(**options):
        ours = observables(lambda system: IMMPIntegrator(300, 2, 0.016, system, **options), 25)
        return dict(enumerate(map(two_sample_score, ours, reference)))

    exact, control = scores(), scores(fixman="none")
    print(f"worst of {len(exact)} scores: {worst(exact):.1f}; without the Fixman term: {worst(control):.1f}")
    assert worst(exact) < LIMIT < worst(control)


def test_a_barostat_on_a_later_copy_of_the_system_acts():
    system, penalty, positions = ideal_gas(24)
    integrator = IMMPIntegrator(300, 2, 0.04, system, penalty)
    system = copy.deepcopy(system)
    system.addForce(openmm.MonteCarloBarostat(1.0, 300, 1))
    run = bind(integrator, system, positions)
    run.step(20)
    assert plain(run.context.getState().getPeriodicBoxVolume()) != pytest.approx(8**3)
