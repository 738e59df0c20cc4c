"""Building, checking, printing and storing a Penalty."""

import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openmm import unit

from openmm_immp import Penalty


@pytest.mark.parametrize(
    ("method", "arguments", "error", "message"),
    [
        ("addBond", (-1, 2, 1.0), ValueError, r"bond \(-1, 2\): atom index -1 is out of range"),
        ("addBond", (0.5, 2, 1.0), TypeError, r"bond \(0.5, 2\).*integers"),
        ("addAngle", (3, 1, 3, 1.0), ValueError, r"angle \(3, 1, 3\): atom 3 is repeated"),
        ("addTorsion", (0, 1, 2, 3, -1.0), ValueError, r"torsion \(0, 1, 2, 3\): the mass"),
        ("addTorsion", (0, 1, 2, 3, math.nan), ValueError, r"torsion \(0, 1, 2, 3\): the mass.*nan"),
        ("addBond", (0, 1, 1 * unit.nanometer), TypeError, r"bond \(0, 1\): the mass has the unit nanometer"),
        (
            "addAngle",
            (0, 1, 2, 1 * unit.dalton),
            TypeError,
            r"angle \(0, 1, 2\): the mass has the unit dalton",
        ),
        ("addBond", (0, 1, "heavy"), TypeError, r"bond \(0, 1\): the mass must be a number"),
        ("addBond", (0, 1, 5.0, 0.1), ValueError, r"bond \(0, 1\): only a rigid"),
        ("addAngle", (0, 1, 2, math.inf, math.pi), ValueError, r"angle \(0, 1, 2\): the value"),
        (
            "addLinear",
            ([0, 1], [(1, 0, 0)], 1.0),
            ValueError,
            r"linear coordinate \(0, 1\): the coefficients",
        ),
        ("addLinear", (range(5), np.ones((5, 3)), 1.0), ValueError, "at most 4 atoms"),
        ("addCustom", ("", [0], 1.0), ValueError, r"custom coordinate \(0\): the expression"),
    ],
)
def test_bad_input_names_the_coordinate_and_adds_nothing(method, arguments, error, message):
    penalty = Penalty()
    with pytest.raises(error, match=message):
        getattr(penalty, method)(*arguments)
    assert len(penalty) == 0


def test_units_are_converted():
    penalty = Penalty()
    penalty.addBond(np.int64(0), 1, 0.012 * unit.kilogram / unit.mole)
    penalty.addAngle(0, 1, 2, 50 * unit.dalton * unit.angstrom**2 / unit.radian**2)
    penalty.addTorsion(0, 1, 2, 3, 50 * unit.dalton * unit.angstrom**2)
    penalty.addAngle(1, 2, 3, math.inf, 90 * unit.degree)
    assert [c.mass for c in penalty] == pytest.approx([12, 0.5, 0.5, math.inf])
    assert penalty[3].value == pytest.approx(math.pi / 2)


def every_kind():
    penalty = Penalty()
    penalty.addBond(0, 1, math.inf, 0.15)
    penalty.addBond(1, 2, 400.0)
    penalty.addAngle(0, 1, 2, 0.5)
    penalty.addAngle(1, 2, 3, 0.75)
    penalty.addTorsion(0, 1, 2, 3, math.inf)
    penalty.addLinear([0, 3], [(-1, 0, 0), (1, 0, 0)], 2.0)
    penalty.addCustom("dihedral(p1,p2,p3,p4)", [3, 2, 1, 0], 0.1, period=2 * math.pi)
    return penalty


def test_summary():
    assert str(every_kind()).splitlines()[:4] == [
        "Penalty on 7 coordinates of 4 atoms",
        "  bonds: 1 with mass 400 Da, 1 rigid",
        "  angles: 2 with mass 0.5 to 0.75 Da nm^2/rad^2",
        "  torsions: 1 rigid",
    ]


def test_scaling_leaves_rigid_coordinates_and_the_original():
    penalty = every_kind()
    assert [c.mass for c in penalty.scaled(0)][:3] == [math.inf, 0, 0]
    assert penalty.scaled(2)[1].mass == 800
    assert penalty == every_kind()


def test_a_file_of_version_1_loads():
    assert Penalty.load(Path(__file__).parents[1] / "data" / "penalty-v1.json") == every_kind()


@given(st.lists(st.floats(min_value=0), max_size=5))
def test_any_masses_survive_saving(tmp_path_factory, masses):
    penalty = every_kind()
    for mass in masses:
        penalty.addBond(4, 5, mass)
    path = tmp_path_factory.mktemp("penalty") / "penalty.json"
    penalty.save(path)
    assert Penalty.load(path) == penalty


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_loads(tmp_path, encoding):
    path = tmp_path / "penalty.json"
    every_kind().save(path)
    path.write_text(path.read_text(), encoding=encoding, newline="\r\n")
    assert Penalty.load(path) == every_kind()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "version 2"),
        ("openmm-immp penalty", "other", "format"),
        ("400.0", "-4", r"bond \(1, 2\): the mass"),
        ('"mass": 400.0', '"weight": 400.0', "'mass' is missing"),
        ("\n]}", "", "cannot read the penalty"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, old, new, message):
    path = tmp_path / "penalty.json"
    every_kind().save(path)
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(ValueError, match=message):
        Penalty.load(path)


def test_penalties_add_and_stay_as_they_were():
    first, second = every_kind(), Penalty()
    second.addBond(7, 8, 3.0)
    both = first + second
    assert list(both) == [*every_kind(), second[0]]
    both.addBond(8, 9, 1.0)
    assert (first, len(second)) == (every_kind(), 1)
    with pytest.raises(TypeError, match="unsupported operand"):
        first + 1
