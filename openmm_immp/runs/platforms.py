"""Choosing an OpenMM platform."""

import re

import openmm

from ..inputs.model import Inputs

REFERENCE_MAX_ATOMS = 50
"""Up to this size the CPU platform loses more to its threads than it gains, and Reference is the default.
That does not hold with a CustomGBForce, which Reference evaluates very slowly. A System of one PythonForce
leaves the platform nothing to do, and gets Reference at any size."""


def choose_platform(
    name: str | None, properties: dict[str, str] | None, inputs: Inputs
) -> tuple[str, dict[str, str]]:
    """Check a platform and its properties, or choose them. GPU platforms default to mixed precision."""
    present = [openmm.Platform.getPlatform(i).getName() for i in range(openmm.Platform.getNumPlatforms())]
    if name is None:
        forces = set(re.findall(r'<Force [^>]*?\btype="(\w+)"', inputs.system_xml))
        tiny = len(inputs.positions) <= REFERENCE_MAX_ATOMS and "CustomGBForce" not in forces
        # OpenCL may be a CPU in disguise, so it has to be asked for.
        preferred = (
            ["Reference"] if tiny or forces == {"PythonForce"} else ["CUDA", "HIP", "CPU", "Reference"]
        )
        name = next(candidate for candidate in preferred if candidate in present)
    matches = [candidate for candidate in present if candidate.lower() == name.lower()]
    if not matches:
        raise ValueError(f"unknown platform {name!r}: this machine has {', '.join(present)}")
    known = openmm.Platform.getPlatformByName(matches[0]).getPropertyNames()
    for key in properties or {}:
        if key not in known:
            raise ValueError(
                f"the {matches[0]} platform has no property {key!r}: it has {', '.join(known) or 'none'}"
            )
    defaults = {"Precision": "mixed"} if "Precision" in known else {}
    return matches[0], defaults | (properties or {})
