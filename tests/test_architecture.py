"""Rules of the source that the import contracts cannot state."""

import re
from collections import Counter
from pathlib import Path

import openmm_immp

SOURCES = {path: path.read_text(encoding="utf-8") for path in Path(openmm_immp.__file__).parent.rglob("*.py")}


def test_one_name_means_one_class():
    """But for the stand-ins that old pickles name."""
    texts = [text for path, text in SOURCES.items() if path.parent.name != "legacy"]
    names = Counter(name for text in texts for name in re.findall(r"^class (\w+)", text, re.MULTILINE))
    assert [name for name, count in names.items() if count > 1] == []


def test_the_private_names_of_openmm_stand_in_one_module():
    private = re.compile(r"\b_openmm\b|\._value\b|\._getVectorAsNumpy|context\._(system|integrator)\b")
    assert [path.name for path, text in SOURCES.items() if private.search(text)] == ["openmm_calls.py"]
