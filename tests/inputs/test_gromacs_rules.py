"""A GROMACS topology gives the energy that GROMACS gives, or its section is refused by name."""

import numpy as np
import pytest
from openmm import unit
from support.runs import energy_of, saved

from openmm_immp.inputs.options import Source
from openmm_immp.inputs.sources import load

TOP = """\
A banner before the first section.
[ defaults ]
1 2 yes 0.5 0.8
[ atomtypes ]
CA 6 12.011 0 A 0.36 0.4
CB 6 12.011 0 A 0.33 0.3
OA 8 15.999 0 A 0.30 0.7
HA 1  1.008 0 A 0.10 0.1
[ bondtypes ]
CA CB 1 0.150 200000
CB CB 1 0.153 220000
OA CB 1 0.141 260000
[ constrainttypes ]
HA OA 1 0.1
[ angletypes ]
CA CB CB 1 110 400
CB CB CB 1 112 410
CB CB OA 1 108 420
CB OA HA 1 107 450
[ dihedraltypes ]
X  CB CB X  9  0 1.5 3
CB CB OA HA 9  0 0.7 3
CB CB OA HA 9 30 1.1 1
[ moleculetype ]
BUT 3
[ atoms ]
1 CA 1 BUT C1 1  0.2
2 CB 1 BUT C2 2 -0.3
3 CB 1 BUT C3 3  0.1
4 CB 1 BUT C4 4  0.3
5 OA 1 BUT O  5 -0.7
6 HA 1 BUT H  6  0.4
[ bonds ]
1 2 1
2 3 1
3 4 1
4 5 1
[ constraints ]
5 6 1
[ pairs ]
1 4 1
2 5 1
3 6 1
[ angles ]
1 2 3 1
2 3 4 1
3 4 5 1
4 5 6 1
[ dihedrals ]
1 2 3 4 9
2 3 4 5 9
3 4 5 6 9
[ system ]
Butanol
[ molecules ]
BUT 1
"""
POINTS = [
    [0, 0, 0],
    [0.15, 0, 0],
    [0.21, 0.14, 0],
    [0.33, 0.16, 0.09],
    [0.39, 0.285, 0.06],
    [0.39, 0.345, 0.14],
]
OVERRIDES = "[ nonbond_params ]\nCA CB 1 0.4 0.9\nCA OA 1 0.42 1.2\n[ bondtypes ]"
GRID = " ".join(str(value % 7) for value in range(36))

# Each case has its edits, and the energy in kJ/mol from `gmx mdrun -rerun` of GROMACS 2026.3, with no cutoff.
CASES = {
    "plain": ({}, 44.657),
    "spelling": ({"[ dihedrals ]": "[Di-hedrals]", "[ pairs ]": "[ PAIRS ]", "BUT 1\n": "but 1\n"}, 44.657),
    "no functions": ({"\n1 2 1\n": "\n1 2\n", "\n1 2 3 1\n": "\n1 2 3\n"}, 44.657),
    "no pairs": ({"1 4 1\n2 5 1\n3 6 1\n": ""}, -48.941),
    "a pair left out": ({"2 5 1\n": ""}, -16.987),
    "nrexcl 4": ({"BUT 3": "BUT 4"}, 122.449),
    "exclusions": ({"[ angles ]": "[ exclusions ]\n1 6\n[ angles ]"}, 24.048),
    "no bond for exclusions": ({"5 6 1\n[ p": "5 6 2 0.1\n[ p", "3 6 1\n": "", "BUT 3": "BUT 4"}, 4050.042),
    "closest type": ({"X  CB CB X ": "X CB CB OA 9 0 4 2\nX  CB CB X "}, 52.088),
    "first of equal types": ({"X  CB CB X ": "X CB CB CB 9 0 4 2\nCA CB CB X 9 0 7 1\nX  CB CB X "}, 54.265),
    "types of function 9 for 1": ({"3 4 5 6 9": "3 4 5 6 1"}, 44.657),
    "outer atoms of an improper": (
        {"[ moleculetype ]": "CA CB 2 10 50\n[ moleculetype ]", "1 2 3 4 9": "1 2 3 4 2"},
        168.445,
    ),
    "a type defined again": ({"[ constrainttypes ]": "CB CA 1 0.14 300000\n[ constrainttypes ]"}, 59.657),
    "overrides": ({"[ bondtypes ]": OVERRIDES}, 44.896),
    "overrides, no torsion": ({"[ bondtypes ]": OVERRIDES, "1 2 3 4 9\n": ""}, 42.559),
    "geometric": ({"1 2 yes": "1 3 yes"}, 44.692),
    "geometric overrides": ({"1 2 yes": "1 3 yes", "[ bondtypes ]": OVERRIDES}, 44.928),
    "nothing is defined": (
        {"[ pairs ]": "#ifdef FLEXIBLE\n[ bonds ]\n1 6 1 0.1 900\n#endif\n[ pairs ]"},
        44.657,
    ),
    "macro": ({"A banner": "#define soft 0.16 1000\nA banner", "\n2 3 1\n": "\n2 3 1 soft\n"}, 44.635),
    "maps by residue": (
        {
            "[ moleculetype ]": f"[ cmaptypes ]\nCA-* CB-ALA CB-ALA CB-ALA OA-* 1 6 6 {GRID[::-1]}\n"
            f"CA-* CB-BUT CB-BUT CB-BUT OA-* 1 6 6 {' '.join(['2.5'] * 36)}\n[ moleculetype ]",
            "[ system ]": "[ cmap ]\n1 2 3 4 5 1\n[ system ]",
        },
        47.157,
    ),
}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(edits, decimals=3):
    text = TOP
    for old, new in edits.items():
        assert old in text
        text = text.replace(old, new)
    rows = [
        f"    1BUT  {name:>5}{number:5}" + "".join(f"{x + 5:{decimals + 5}.{decimals}f}" for x in point)
        for number, (name, point) in enumerate(
            zip(["C1", "C2", "C3", "C4", "O", "H"], POINTS, strict=True), 1
        )
    ]
    return saved(text, "topol.top"), saved("\n".join(["Butanol", "6", *rows, "14 14 14", ""]), "conf.gro")


def loaded(edits, decimals=3, **options):
    top, gro = write(edits, decimals)
    return load(Source(file=top, coordinates=gro, box="none", **options))


@pytest.mark.parametrize("case", CASES)
def test_the_energy_is_that_of_gromacs(case):
    edits, expected = CASES[case]
    found = loaded(edits)
    assert energy_of(found.system, found.positions) == pytest.approx(expected, abs=2e-3, rel=2e-5)


@pytest.mark.parametrize(
    ("edits", "cause"),
    [
        ({"BUT 3": "BUT 2", "1 4 1\n2 5 1\n3 6 1\n": ""}, "nrexcl 2 in the [ moleculetype ] BUT"),
        ({"1 4 1\n": "1 4 1\n4 1 1\n"}, "[ pairs ] in BUT that stand twice"),
        ({"1 4 1\n": "1 6 1\n"}, "or that are not excluded"),
        ({"[ system ]": "[ Position-Restraints ]\n1 1 9 9 9\n[ system ]"}, "[ Position-Restraints ]"),
        ({"[ system ]": "[ virtual_sitesn ]\n1 1 2 3\n[ system ]"}, "[ virtual_sitesn ]"),
        ({"[ angles ]": "[ angels ]"}, "[ angels ]"),
        ({"BUT 1\n": "BUT 1\n[ intermolecular_interactions ]\n"}, "[ intermolecular_interactions ]"),
        ({"\n1 2 1\n": "\n1 2 6 0.1 100\n"}, "[ bonds ] of function 6"),
        ({"0.5 0.8": "0.5 0.8 9"}, "[ defaults ]"),
        ({"1 2 yes": "1 2 no"}, "no [ pairtypes ] entry for CA CB"),
        ({"\n1 2 1\n": "\n1 7 1\n"}, "damaged line in [ bonds ]"),
        ({"HA 1  1.008": "HA 1 0"}, "has no mass"),
        ({"A banner": "#if 1\n"}, "the line #if 1"),
        ({"A banner": '#include "topol.top"\n'}, "within itself"),
        ({"BUT 1\n": "BUT 1000000000\n"}, "6,000,000,000 atoms, and the limit is"),
        ({"BUT 1\n": "BUT 1000000\n"}, "the atom counts differ"),
    ],
)
def test_what_cannot_be_built_is_refused_by_name(edits, cause):
    with pytest.raises(ValueError, match=r"topol\.top") as caught:
        loaded(edits)
    assert cause in str(caught.value)


def test_a_restraint_on_a_molecule_that_is_not_used_does_no_harm():
    unused = (
        "[ moleculetype ]\nION 1\n[ atoms ]\n1 OA 1 ION O 1 0\n[ position_restraints ]\n1 1 9 9 9\n[ system ]"
    )
    assert loaded({"[ system ]": unused}).system.getNumParticles() == 6


@pytest.mark.parametrize("decimals", [3, 4, 7])
def test_a_gro_file_has_any_number_of_decimals(decimals):
    np.testing.assert_allclose(loaded({}, decimals).positions, np.add(POINTS, 5), atol=1e-12)


def test_hydrogens_are_found_without_atomic_numbers_and_behind_constraints():
    system = loaded({"HA 1  1.008": "HA 0 1.008"}, hydrogen_mass=3).system
    assert [system.getParticleMass(atom) / unit.dalton for atom in (4, 5)] == pytest.approx([14.007, 3])
