"""Passing a State from one integrator to another."""

import os
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO, Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import openmm
from openmm import app

from ..inspection.record import HELPER_NAME, masses_of
from ..particles.layout import LIGHTEST_ATOM
from ..particles.view import AtomState
from ..program.statements import PREFIX
from ..units import BOLTZMANN, Number
from .integrator import IMMPIntegrator

_Z_PARAMETER = PREFIX + "gain"
"""A Context parameter that every System with z-particles has."""


def loadState(
    target: app.Simulation | openmm.Context, state: openmm.State | str | os.PathLike[str] | IO[Any]
) -> None:
    """Take up a State that was saved under any integrator, in a Context under any integrator.

    `state` is a State, or the path or open file of one that `Simulation.saveState` wrote. The target gets
    the time, the step count, the box, the atoms' positions and velocities, and the parameters that it has.
    If the integrators are of one kind it gets their variables too, as from `Context.setState`. Either side
    may have z-particles.

    IMMP's velocities follow N(0, kT M_nu⁻¹), and would be too cold for any other integrator. So unless the
    whole State is taken up, or the target has `keepVelocities`, they are replaced by a Maxwell draw at the
    target's temperature, or at the saved one if the target has none. The same State gives the same draw.
    A State that holds neither parameters nor integrator parameters is taken not to be IMMP's.
    """
    context = target.context if isinstance(target, app.Simulation) else target
    if not isinstance(context, openmm.Context):
        raise TypeError(f"the target must be a Simulation or a Context, not {type(target).__name__}")
    system, integrator = context.getSystem(), context.getIntegrator()
    saved = _parsed(state)
    hosts = _hosts_of_z_particles(system)
    num_atoms = system.getNumParticles() - len(hosts)
    has_z_particles = isinstance(state, AtomState) or saved.find(f"Parameters[@{_Z_PARAMETER}]") is not None
    _check_atom_count(saved, num_atoms, has_z_particles)

    temperature = None
    if not _fits_integrator(saved, _parsed(context.getState(integratorParameters=True)), integrator):
        has_velocities = saved.find("Velocities") is not None
        if has_velocities and _is_from_immp(saved) and not _keeps_velocities(integrator):
            temperature = _temperature_of_draw(integrator, saved)
        _remove(saved, "IntegratorParameters")
    if saved.find("IntegratorParameters/*") is None or not hosts:
        for vectors in _vectors(saved):
            vectors[num_atoms:] = [vectors[host] for host in hosts]
    _remove(saved, "Forces")
    known = {name for name in context.getParameters() if not name.startswith(PREFIX)}
    for parameters in saved.findall("Parameters"):
        parameters.attrib = {name: value for name, value in parameters.items() if name in known}

    text = ElementTree.tostring(saved, encoding="unicode")
    context.setState(openmm.XmlSerializer.deserialize(text))
    if temperature is not None:
        context.setVelocitiesToTemperature(temperature, 1 + zlib.crc32(text.encode()) // 4)


def _parsed(state: Any) -> Element:
    """The XML of a State, which is the only way in which Python sees its integrator parameters."""
    if isinstance(state, openmm.State):
        return ElementTree.fromstring(openmm.XmlSerializer.serialize(state))
    if isinstance(state, str | os.PathLike):
        name, text = os.fspath(state), Path(state).read_bytes()
    elif hasattr(state, "read"):
        name, text = getattr(state, "name", "the file"), state.read()
    else:
        raise TypeError(f"the state must be a State, a path or an open file, not {type(state).__name__}")
    try:
        root = ElementTree.fromstring(text)
    except ElementTree.ParseError as error:
        raise ValueError(
            f"{name} is not the XML of a State ({error}). A checkpoint needs loadCheckpoint"
        ) from None
    if root.get("type") != "State":
        raise ValueError(f"{name} holds {root.get('type', root.tag)!r}, not a State")
    return root


def _remove(state: Element, tag: str) -> None:
    for child in state.findall(tag):
        state.remove(child)


def _hosts_of_z_particles(system: openmm.System) -> list[int]:
    """The atom that each z-particle sits on between steps. A helper force bonds the two."""
    masses = masses_of(system)
    hosts = {}
    for force in system.getForces():
        if isinstance(force, openmm.HarmonicBondForce) and force.getName().startswith(HELPER_NAME):
            for host, particle, *_ in map(force.getBondParameters, range(force.getNumBonds())):
                if 0 < masses[particle] < LIGHTEST_ATOM:
                    hosts[particle] = host
    return [hosts[particle] for particle in sorted(hosts)]


def _check_atom_count(saved: Element, num_atoms: int, has_z_particles: bool) -> None:
    """A State does not say how many z-particles it has. But they sit on atoms, and atoms never coincide."""
    for vectors in _vectors(saved):
        if len(vectors) < num_atoms or (len(vectors) > num_atoms and not has_z_particles):
            raise ValueError(f"the State has {len(vectors)} particles, and the Context {num_atoms} atoms")
    positions = [tuple(position.attrib.values()) for position in saved.findall("Positions/*")[:num_atoms]]
    if has_z_particles and len(set(positions)) < len(positions):
        raise ValueError(f"the State has fewer atoms than the Context's {num_atoms}")


def _vectors(state: Element) -> list[Element]:
    return [*state.findall("Positions"), *state.findall("Velocities")]


def _fits_integrator(saved: Element, own: Element, integrator: openmm.Integrator) -> bool:
    """Whether the saved integrator variables are this integrator's. An earlier release's may be fewer."""
    if isinstance(integrator, openmm.NoseHooverIntegrator):  # It has no chains before its first step.
        return saved.find("IntegratorParameters/Chain") is not None
    theirs, ours = (Counter(_names(state.findall("IntegratorParameters"))) for state in (saved, own))
    if theirs == ours:
        return True
    values = "IntegratorParameters/PerDofVariables/*[1]/Value"
    same_size = len(saved.findall(values)) == len(own.findall(values))
    return _immp_temperature(saved) is not None and same_size and theirs <= ours


def _names(elements: Iterable[Element], parent: str = "") -> Iterator[str]:
    """The path of every element and attribute in these trees."""
    for element in elements:
        path = f"{parent}/{element.tag}"
        yield path
        if element.tag != "Value":
            yield from (f"{path}@{name}" for name in element.attrib)
            yield from _names(element, path)


def _immp_temperature(state: Element) -> float | None:
    """In kelvin, if the State holds the variables of an IMMP integrator."""
    variables = state.find(f"IntegratorParameters//GlobalVariables[@{PREFIX}kT]")
    return None if variables is None else float(variables.attrib[PREFIX + "kT"]) / BOLTZMANN


def _is_from_immp(saved: Element) -> bool:
    """The variables tell, as another integrator may have run a System with the helper force."""
    if saved.find("IntegratorParameters") is not None:
        return _immp_temperature(saved) is not None
    return any(name.startswith(PREFIX) for element in saved.findall("Parameters") for name in element.attrib)


def _keeps_velocities(integrator: openmm.Integrator) -> bool:
    return isinstance(integrator, IMMPIntegrator) and integrator._plan.options.keep_velocities


def _temperature_of_draw(integrator: openmm.Integrator, saved: Element) -> Number:
    if hasattr(integrator, "getTemperature"):
        return integrator.getTemperature()
    if (temperature := _immp_temperature(saved)) is None:
        raise ValueError(
            f"IMMP's velocities must be drawn anew for a {type(integrator).__name__}, but neither it nor the "
            "State has a temperature. Save the State with integratorParameters=True, or without velocities"
        )
    return temperature
