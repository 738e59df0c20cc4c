"""The models against their formulas, written out again here."""

import math
from collections import Counter
from itertools import combinations

import mdtraj
import numpy as np
import openmm
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openmm import app, unit
from scipy.sparse.csgraph import shortest_path

from openmm_immp.models import (
    PAPER_UNITS,
    createAlkanePositions,
    createAlkaneSystem,
    createAlkaneTopology,
    createHarmonicChain,
)

KT = 300 * 0.008314462618
EVERY_TORSION_TYPE = {"numCarbons": 9, "branches": [(2, 1), (2, 1), (4, 1), (5, 2)]}


def energy(system, positions):
    platform = openmm.Platform.getPlatformByName("Reference")
    context = openmm.Context(system, openmm.VerletIntegrator(0.001), platform)
    context.setPositions(positions)
    return context.getState(getEnergy=True).getPotentialEnergy().value_in_unit(unit.kilojoule_per_mole)


def bonds_apart(topology):
    graph = np.zeros((topology.getNumAtoms(),) * 2)
    for a, b in topology.bonds():
        graph[a.index, b.index] = 1
    return shortest_path(graph, directed=False)


def paths(apart, bonds):
    """The atoms along every path of so many bonds in a tree."""
    return [
        tuple(sorted(np.flatnonzero(apart[i] + apart[j] == bonds), key=lambda atom, i=i: apart[i, atom]))
        for i, j in np.argwhere(np.triu(apart == bonds))
    ]


def measure(x, atoms):
    """The length, angle or torsion of two, three or four atoms."""
    a, *rest = np.diff(x[list(atoms)], axis=0)
    if not rest:
        return np.linalg.norm(a)
    b = rest[0]
    if len(rest) == 1:
        return math.atan2(np.linalg.norm(np.cross(a, b)), -a @ b)
    return math.atan2(np.linalg.norm(b) * a @ np.cross(b, rest[1]), np.cross(a, b) @ np.cross(b, rest[1]))


def positions_of(topology, model="trappe", noise=0.0):
    x = createAlkanePositions(topology, model).value_in_unit(unit.nanometer)
    return x + np.random.default_rng(1).normal(0, noise, x.shape)


def treatments(penalty):
    return Counter((c.kind, "rigid" if c.rigid else "penalized") for c in penalty)


def test_paper_units_are_consistent():
    u = PAPER_UNITS
    assert u.mass * (u.length / u.time) ** 2 / u.energy == pytest.approx(1)
    assert unit.MOLAR_GAS_CONSTANT_R * u.temperature / u.energy == pytest.approx(1)
    assert 0.01 * u.time.value_in_unit(unit.femtosecond) == pytest.approx(3.65, abs=0.01)


def test_paper_energy_follows_its_formula():
    topology = createAlkaneTopology(7)
    x = positions_of(topology, "paper", noise=0.02)
    apart = bonds_apart(topology)
    expected = sum(502416 / 2 * (measure(x, p) - 0.154) ** 2 for p in paths(apart, 1))
    expected += sum(KT * 250 * math.sin(measure(x, p) - math.pi / 2) ** 2 for p in paths(apart, 2))
    expected += sum(-KT * 20 * math.cos(measure(x, p) - math.pi) for p in paths(apart, 3))
    assert energy(createAlkaneSystem(topology, "paper")[0], x) == pytest.approx(expected, rel=1e-9)


def test_trappe_energy_follows_the_published_tables():
    """Torsions are in the Ryckaert-Bellemans form of foyer's file, and not in the model's own."""
    topology = createAlkaneTopology(**EVERY_TORSION_TYPE)
    x = positions_of(topology, noise=0.005)
    apart = bonds_apart(topology)
    degree = (apart == 1).sum(axis=0)
    branched = (3.28629, 7.44211, 1.85995, -14.67569)
    series = {4: (8.39736, 16.78632, 1.13393, -26.3176), 6: branched, 9: branched}
    series[8] = (3.83538, 11.50613, 0, -15.34151)
    assert {degree[p[1]] * degree[p[2]] for p in paths(apart, 3)} == set(series)
    rest = {2: 1.989675, 3: 1.954769, 4: 1.910633}
    sigma = np.array([0, 0.375, 0.395, 0.468, 0.64])[degree]
    epsilon = np.array([0, 0.814817, 0.382465, 0.0831445, 0.00415723])[degree]

    expected = sum(502416 / 2 * (measure(x, p) - 0.154) ** 2 for p in paths(apart, 1))
    expected += sum(519.65389 / 2 * (measure(x, p) - rest[degree[p[1]]]) ** 2 for p in paths(apart, 2))
    for p in paths(apart, 3):
        expected += np.polyval(series[degree[p[1]] * degree[p[2]]][::-1], -math.cos(measure(x, p)))
    for i, j in np.argwhere(np.triu(apart > 3)):
        ratio = ((sigma[i] + sigma[j]) / 2 / measure(x, (i, j))) ** 6
        expected += 4 * math.sqrt(epsilon[i] * epsilon[j]) * (ratio**2 - ratio)
    system, _ = createAlkaneSystem(topology)
    assert energy(system, x) == pytest.approx(expected, abs=2e-3)
    mass = sum(system.getParticleMass(i).value_in_unit(unit.dalton) for i in range(14))
    assert mass == pytest.approx(14 * 12.011 + 30 * 1.008)


def test_defaults():
    _, butane = createAlkaneSystem(createAlkaneTopology(4), "paper")
    assert treatments(butane) == {("bond", "rigid"): 3, ("angle", "penalized"): 2}
    assert butane[3].mass == pytest.approx(14.027 * 0.154**2)
    system, chain = createAlkaneSystem(createAlkaneTopology(20), "paper")
    assert treatments(chain) == {("bond", "rigid"): 19, ("angle", "rigid"): 18, ("torsion", "penalized"): 17}
    assert chain[-1].mass == pytest.approx(2**2 * 14.027 * 0.154**2)
    assert system.getNumConstraints() == 0
    _, trappe = createAlkaneSystem(createAlkaneTopology(4))
    assert treatments(trappe) == {
        ("bond", "rigid"): 3,
        ("angle", "penalized"): 2,
        ("torsion", "penalized"): 1,
    }


def test_masses_follow_nu_or_the_step():
    topology = createAlkaneTopology(4)
    every = dict.fromkeys(["bonds", "angles", "torsions"], "penalized")
    _, by_nu = createAlkaneSystem(topology, "paper", nu=3, **every)
    assert [c.mass for c in by_nu] == pytest.approx(9 * 14.027 * np.repeat([1, 0.154**2], 3))
    _, by_step = createAlkaneSystem(topology, "paper", stepSize=5 * unit.femtosecond, **every)
    assert [c.mass for c in by_step] == pytest.approx(
        0.01**2 * np.repeat([502416, 500 * KT, 20 * KT], [3, 2, 1])
    )
    assert len(createAlkaneSystem(topology, **dict.fromkeys(every, "free"))[1]) == 0


@st.composite
def alkanes(draw):
    """Branched alkanes with no quaternary carbon next to another branch point."""
    sites = draw(st.lists(st.lists(st.integers(1, 4), max_size=2), min_size=1, max_size=4))
    branches = [(2 * site + 2, length) for site, lengths in enumerate(sites) for length in lengths]
    return createAlkaneTopology(2 * len(sites) + 1, branches=branches)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(alkanes())
def test_all_rigid_is_an_independent_set_that_the_positions_meet(topology):
    x = positions_of(topology)
    _, penalty = createAlkaneSystem(topology, angles="rigid", torsions="rigid")
    for c in penalty:
        assert c.value is None or abs(measure(x, c.atoms)) == pytest.approx(c.value, abs=1e-7)

    def values(y):
        return np.exp(1j * np.array([measure(y, c.atoms) for c in penalty]))

    jacobian = [
        np.angle(values(x + step.reshape(-1, 3)) / values(x)) / 1e-7 for step in 1e-7 * np.eye(x.size)
    ]
    assert len(penalty) == x.size - 6 == np.linalg.matrix_rank(jacobian, tol=1e-3)
    assert all(measure(x, pair) > 0.2 for pair in np.argwhere(bonds_apart(topology) > 3))


def test_branches_turn_out_of_each_others_way():
    """With both methyl groups on one side of a trans chain, they would be 0.26 nm apart."""
    topology = createAlkaneTopology(5, branches=[(2, 1), (4, 1)])
    x = positions_of(topology)
    assert min(measure(x, pair) for pair in np.argwhere(bonds_apart(topology) > 3)) > 0.35


@pytest.mark.parametrize("model", ["paper", "trappe"])
def test_a_long_chain_is_all_trans(model):
    x = positions_of(createAlkaneTopology(3000), model)
    half_angle = math.radians({"paper": 45, "trappe": 57}[model])
    assert measure(x, (0, 2998)) == pytest.approx(2998 * 0.154 * math.sin(half_angle))


def test_a_liquid_has_its_density_and_no_overlaps():
    topology = createAlkaneTopology(8, 30, density=0.7 * unit.gram / unit.milliliter)
    edge = topology.getUnitCellDimensions()[0].value_in_unit(unit.nanometer)
    assert 30 * 114.232 / 602.214 / edge**3 == pytest.approx(0.7, rel=1e-4)
    x = positions_of(topology)
    gaps = (x[:, None] - x + edge / 2) % edge - edge / 2
    assert np.linalg.norm(gaps, axis=2)[bonds_apart(topology) > 3].min() > 0.3
    system, penalty = createAlkaneSystem(topology, angles="rigid")
    assert max(abs(measure(x, c.atoms) - c.value) for c in penalty if c.rigid) < 1e-7
    assert system.usesPeriodicBoundaryConditions()
    assert energy(system, x) < 0
    assert np.array_equal(x, positions_of(topology))


def test_an_mdtraj_topology_gives_the_same_system():
    topology = createAlkaneTopology(5, 3, branches=[(2, 1)])
    system, penalty = createAlkaneSystem(topology)
    converted = mdtraj.Topology.from_openmm(topology)
    other = createAlkaneSystem(converted, periodicBoxVectors=topology.getPeriodicBoxVectors())
    assert openmm.XmlSerializer.serialize(other[0]) == openmm.XmlSerializer.serialize(system)
    assert other[1] == penalty
    with pytest.raises(ValueError, match=r"atom 6 .* periodic box"):
        createAlkaneSystem(converted)


def molecule(symbols, bonds, **bond_options):
    topology = app.Topology()
    residue = topology.addResidue("MOL", topology.addChain())
    atoms = [topology.addAtom(f"{s}{i}", app.Element.getBySymbol(s), residue) for i, s in enumerate(symbols)]
    for i, j in bonds:
        topology.addBond(atoms[i], atoms[j], **bond_options)
    return topology


@pytest.mark.parametrize(
    ("topology", "model", "message"),
    [
        (molecule("CHHHH", [(0, i) for i in range(1, 5)]), "trappe", r"atom 1 \(H1 .* is hydrogen"),
        (molecule("CCO", [(0, 1), (1, 2)]), "paper", r"atom 2 \(O2 .* is oxygen"),
        (molecule("CCC", combinations(range(3), 2)), "trappe", r"atom \d .* ring"),
        (molecule("CC", [(0, 1)], order=2), "trappe", r"atom 0 .* not single"),
        (molecule("C" * 6, [(0, i) for i in range(1, 6)]), "trappe", r"atom 0 .* 5 bonds"),
        (molecule("CCCC", []), "trappe", r"atom 1 .* not bonded"),
        (molecule("", []), "trappe", "no atoms"),
        (createAlkaneTopology(3, branches=[(2, 1), (2, 1)]), "paper", r"atom 1 .* 4 bonds"),
        (createAlkaneTopology(4, branches=[(2, 1), (2, 1), (3, 1)]), "trappe", r"CH-C bond.* atom 1 "),
        (createAlkaneTopology(4), "opls", "opls"),
    ],
)
def test_what_is_no_alkane_is_refused(topology, model, message):
    for create in (createAlkaneSystem, createAlkanePositions):
        with pytest.raises(ValueError, match=message):
            create(topology, model)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: createAlkaneTopology(0), "numCarbons"),
        (lambda: createAlkaneTopology(10**9), "numCarbons"),
        (lambda: createAlkaneTopology(4.5), "integer"),
        (lambda: createAlkaneTopology(10**4, 10**4), "number of atoms"),
        (lambda: createAlkaneTopology(4, branches=[(4, 1)]), "inner carbon"),
        (lambda: createAlkaneTopology(4, branches=[(2, 1)] * 3), "two branches"),
        (lambda: createAlkaneTopology(4, branches=[2]), "pair"),
        (lambda: createAlkaneTopology(4, 9, density=1 * unit.gram), "density"),
        (lambda: createAlkanePositions(createAlkaneTopology(4, 90, density=5000)), "overlaps"),
        (lambda: createAlkaneSystem(createAlkaneTopology(4, density=400)), "at least 1 nm"),
        (lambda: createAlkaneSystem("butane.pdb"), "Topology"),
        (lambda: createAlkaneSystem(createAlkaneTopology(4), angles="stiff"), "angles"),
        (lambda: createAlkaneSystem(createAlkaneTopology(4), nu=math.nan), "nu"),
        (lambda: createAlkaneSystem(createAlkaneTopology(4), stepSize=1 * unit.kelvin), "step size"),
        (lambda: createHarmonicChain(4, -1), "nuBar"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_harmonic_chain_has_the_papers_energy_and_mass_matrix():
    count, nu_bar = 6, 0.3
    system, penalty = createHarmonicChain(count, nu_bar, confinement=2)
    q = np.random.default_rng(0).normal(size=(count, 3))
    gradient = count * np.diff(np.eye(count), axis=0)
    assert energy(system, 0.154 * q) / KT == pytest.approx(np.sum((gradient @ q) ** 2) / 2 + np.sum(q**2))
    added = np.zeros((3 * count, 3 * count))
    for c in penalty:
        row = np.zeros((count, 3))
        row[list(c.atoms)] = c.coefficients
        added += c.mass / 14.027 * np.outer(row, row)
    assert added == pytest.approx(np.kron(nu_bar**2 * gradient.T @ gradient, np.eye(3)))
