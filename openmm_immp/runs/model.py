"""What model a run samples, in words.

It is read from the System that was built, not from the options that asked for it. The System's XML is only
parsed: deserializing it could run code.
"""

import re
from collections import Counter
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from openmm import app

from ..inputs.model import IMPLICIT_SOLVENT_FORCES, Inputs, in_nanometers, is_water
from ..penalty import Penalty
from .folder import SYSTEM, Run
from .settings import Settings

_CUTOFF_METHODS = ("", "plain cutoff", "plain periodic cutoff")
_METHODS = {
    "NonbondedForce": (*_CUTOFF_METHODS, "Ewald sum", "PME", "PME, for dispersion too"),
    "AmoebaMultipoleForce": ("", "PME"),
    "CustomNonbondedForce": _CUTOFF_METHODS,
}
"""The nonbonded methods by their numbers, for the forces that may set a System's cutoff."""

SAMPLING_LABELS = ("Step", "Penalty", "Ensemble", "Surrogate", "Tempering")

_Force = dict[str, str]


def describe_model(folder: Path) -> dict[str, str]:
    """The model of the run in `folder`, as ordered labels and plain text.

    The labels are "Force field" (or "Potential", for a quantum or learned one), "Solvent", "Box", "Cutoff",
    "Constraints", "Step", "Penalty" and "Ensemble". A tempered run adds "Tempering", and may add "Surrogate".
    """
    run = Run.find(folder)
    if run is None:
        raise ValueError(f"{folder} holds no run")
    if run.model:
        return run.model
    try:
        system = ElementTree.parse(folder / SYSTEM).getroot()
    except ElementTree.ParseError as error:
        raise ValueError(f"{folder / SYSTEM} is damaged: {error}") from None
    entries = _system_entries(system, run.topology, None)
    return entries | _sampling_entries(system, run.read_penalty(), run.settings)


def describe_inputs(inputs: Inputs, settings: Settings | None = None) -> dict[str, str]:
    """The same for a run that is about to start. Without settings, what depends on them is left out."""
    system = ElementTree.fromstring(inputs.system_xml)
    entries = _system_entries(system, inputs.topology(), inputs.origin)
    if settings is not None and inputs.penalty is not None:
        entries |= _sampling_entries(system, inputs.penalty, settings)
        entries |= _tempering_entries(inputs.ladder, settings)
    return entries


def as_rows(entries: dict[str, str]) -> str:
    """Labels and values in two columns. Values hold names of files, which must not steer a terminal."""
    width = max(map(len, entries))
    rows = (f"{label:{width}}  {value}" for label, value in entries.items())
    return "\n".join("".join(letter if letter.isprintable() else "?" for letter in row) for row in rows)


def _system_entries(
    system: ElementTree.Element, topology: app.Topology, origin: str | None
) -> dict[str, str]:
    forces = _forces(system)
    kinds = [force["type"] for force in forces if not _is_ensemble_force(force)]
    own_solvent = re.search(r"implicit \w+ \(ALPB\)$", origin or "")  # A PythonForce shows nothing of it.
    unnamed = "a System of " + ", ".join(dict.fromkeys(kinds)) if kinds else "a System with no forces"
    return {
        "Potential" if "PythonForce" in kinds else "Force field": origin or unnamed,
        "Solvent": own_solvent[0] if own_solvent else _solvent(kinds, topology),
        "Box": _box(topology),
        "Cutoff": _cutoff(forces),
        "Constraints": _constraints(system, topology),
    }


def _sampling_entries(system: ElementTree.Element, penalty: Penalty, settings: Settings) -> dict[str, str]:
    return {
        "Step": _step(settings),
        "Penalty": _penalty(penalty),
        "Ensemble": _ensemble(_forces(system), settings),
    }


def _tempering_entries(ladder: dict[str, Any] | None, settings: Settings) -> dict[str, str]:
    if ladder is None:
        return {"Tempering": "on a ladder that the warm-up chooses"} if settings.tempering else {}
    hottest, fit = settings.temperature_k / ladder["scales"][-1], ladder["fit"]
    parts = [
        f"{len(ladder['scales'])} rungs to {hottest:,.0f} K for {_counted(len(ladder['atoms']), 'atom')}"
    ]
    parts.append(f"exchanges every {_counted(ladder['sweep'], 'step')}")
    parts += ["torsion jumps"] * bool(np.any(ladder["jump_weights"]))
    surrogate = {"Surrogate": f"a gap of {fit['gap']:.2f} kT after {fit['calls']:,} calls"} if fit else {}
    return surrogate | {"Tempering": ", ".join(parts)}


def _forces(system: ElementTree.Element) -> list[_Force]:
    return [force.attrib for force in system.iterfind("Forces/Force")]


def _is_ensemble_force(force: _Force) -> bool:
    return force["type"] == "CMMotionRemover" or force["type"].endswith("Barostat")


def _solvent(kinds: list[str], topology: app.Topology) -> str:
    parts = [f"implicit ({name})" for kind, name in IMPLICIT_SOLVENT_FORCES.items() if kind in kinds]
    if waters := sum(map(is_water, topology.residues())):
        parts.append(_counted(waters, "explicit water"))
    if parts:
        return ", and ".join(parts)
    return "none (vacuum)" if topology.getPeriodicBoxVectors() is None else "no water"


def _box(topology: app.Topology) -> str:
    if topology.getPeriodicBoxVectors() is None:
        return "none"
    edges = in_nanometers(topology.getPeriodicBoxVectors())
    lengths = " x ".join(f"{length:.3f}" for length in np.linalg.norm(edges, axis=1))
    return f"periodic, {lengths} nm" + (", triclinic" if np.tril(edges, -1).any() else "")


def _cutoff(forces: list[_Force]) -> str:
    for kind, methods in _METHODS.items():
        for force in (force for force in forces if force["type"] == kind):
            if method := methods[int(force.get("method", force.get("nonbondedMethod", 0)))]:
                text = f"{float(force.get('cutoff', force.get('cutoffDistance', 0))):g} nm, {method}"
                if force.get("useSwitchingFunction") == "1":
                    text += f", switched from {float(force['switchingDistance']):g} nm"
                return text
    return "none"


def _constraints(system: ElementTree.Element, topology: app.Topology) -> str:
    atoms = list(topology.atoms())
    waters = {residue for residue in topology.residues() if is_water(residue)}
    pairs = [
        (atoms[int(item.attrib["p1"])], atoms[int(item.attrib["p2"])])
        for item in system.iterfind("Constraints/Constraint")
    ]
    others = [pair for pair in pairs if pair[0].residue not in waters]
    with_hydrogen = sum(app.element.hydrogen in (first.element, second.element) for first, second in others)
    parts = ["rigid water"] if len(others) < len(pairs) else []
    if with_hydrogen:
        parts.append(f"{_counted(with_hydrogen, 'bond')} to hydrogen")
    if len(others) > with_hydrogen:
        parts.append(f"{_counted(len(others) - with_hydrogen, 'bond')} between heavy atoms")
    text = ", ".join(parts) or "none"
    heaviest = max(
        (
            float(particle.attrib["mass"])
            for particle, atom in zip(system.iterfind("Particles/Particle"), atoms, strict=False)
            if atom.element is app.element.hydrogen
        ),
        default=0.0,
    )
    return f"{text}; hydrogens of {heaviest:g} Da" if heaviest > 1.1 else text


def _step(settings: Settings) -> str:
    parts = [f"{1000 * settings.step_size_ps:.4g} fs", f"friction {settings.friction_per_ps:.3g}/ps"]
    if settings.inner_steps > 1:
        parts.append(f"{settings.inner_steps} inner steps")
    if settings.steps_per_proposal > 1:
        parts.append(f"{settings.steps_per_proposal} steps a proposal")
    if settings.scheme == "paper":
        parts.append("the paper's scheme")
    return ", ".join(parts)


def _penalty(penalty: Penalty) -> str:
    counts = Counter((coordinate.rigid, coordinate.kind) for coordinate in penalty if coordinate.mass)
    parts = []
    for (rigid, kind), number in counts.items():
        noun = f"{kind} coordinate" if kind in ("linear", "custom") else kind
        parts.append(_counted(number, f"rigid {noun}" if rigid else noun))
    return ", ".join(parts) or "none"


def _ensemble(forces: list[_Force], settings: Settings) -> str:
    barostats = [force for force in forces if force["type"].endswith("Barostat")]
    pressure = barostats[0].get("pressure") if barostats else settings.pressure_bar
    text = f"{'NPT' if barostats or pressure else 'NVT'}, {settings.temperature_k:.5g} K"
    if pressure is not None:
        text += f", {float(pressure):g} bar"
    if settings.outliers:
        return f"{text}; not exact: only outliers are refused, so with a time-step error"
    return text if settings.metropolis else f"{text}; no Metropolis test, so with a time-step error"


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
