"""Numbers and units as people type them."""

from argparse import ArgumentTypeError

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openmm import unit

from openmm_immp.cli import quantities as q
from openmm_immp.cli.options import parse_arguments


@pytest.mark.parametrize(
    ("read", "texts", "expected"),
    [
        (q.time, ["16fs", "16 fs", " 16FS ", "16*femtoseconds", ".016", "0.016ps", "1.6e-5ns"], 0.016),
        (q.time, ["2us", "2 µs", "2μs", "2000 ns"], 2e6),
        (q.temperature, ["300K", "300 k", "300", "300 kelvin", "300\u00a0K"], 300.0),
        (q.rate, ["2/ps", "2 / picosecond", "2ps^-1", "2 ps-1", "2 per ps", "2000/ns", "2"], 2.0),
        (q.length, ["9A", "9 Å", "0.9nm"], 0.9),
        (q.mass, ["1.5Da", "1.5 amu"], 1.5),
        (q.count, ["50000", "50,000", "50_000", "5e4", "0.5E5"], 50000),
        (q.span, ["100", "1e2"], 100),
        (q.span, ["100ps", "0.1 ns"], 100.0),
    ],
)
def test_spellings(read, texts, expected):
    for text in texts:
        assert read(text) == expected
        assert type(read(text)) is type(expected)


@pytest.mark.parametrize(
    ("read", "texts"),
    [
        (q.time, ["", "fs", "300K", "1,5fs", "nan", "inf", "1e999ps", "1/ps", "2 ns 3"]),
        (q.temperature, ["27C", "16fs"]),
        (q.rate, ["1ps"]),
        (q.count, ["1.5", "50.000", "1,5", "1.25e1", "ten", "1e999", "9" * 5000]),
        (q.span, ["0.5", "3K"]),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused(read, texts):
    for text in texts:
        with pytest.raises(ArgumentTypeError):
            read(text)


@given(st.floats(1e-6, 1e6), st.sampled_from(["femtosecond", "picosecond", "nanosecond", "microsecond"]))
def test_times_agree_with_openmm(value, name):
    expected = (value * getattr(unit, name)).value_in_unit(unit.picosecond)
    assert q.time(f"{value!r} {name}s") == pytest.approx(expected, rel=1e-14)


@given(st.text("0123456789.,_eE+-/ psfnK\n", max_size=12))
def test_any_text_is_read_or_refused(text):
    for read in q.time, q.rate, q.count, q.span:
        try:
            value = read(text)
        except ArgumentTypeError:
            continue
        assert isinstance(value, int | float)


def test_a_unit_may_be_a_word_of_its_own():
    words = "sample --time 2 ns --temperature=310 K --friction 2 /ps -o out in.pdb --constraints hbonds"
    arguments = parse_arguments(words.split())
    assert (arguments.time, arguments.temperature, arguments.frictionCoeff) == (2000, 310, 2)
    assert (arguments.file, arguments.constraints) == ("in.pdb", "HBonds")
