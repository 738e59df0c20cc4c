"""A Topology as JSON data, for run folders and for openmmtools' storage."""

from typing import Any

import openmm
from openmm import app, unit


def describe_topology(topology: app.Topology) -> dict[str, Any]:
    """A Topology as JSON data, without its box. Unlike a PDB file, it keeps every name and bond."""
    return {
        "chains": [str(chain.id) for chain in topology.chains()],
        "residues": [[r.chain.index, r.name, str(r.id)] for r in topology.residues()],
        "atoms": [[a.residue.index, a.name, a.element and a.element.symbol] for a in topology.atoms()],
        "bonds": sorted(sorted((first.index, second.index)) for first, second in topology.bonds()),
        "box": None,
        "bond_orders": sorted(
            [*sorted((bond[0].index, bond[1].index)), bond.order] for bond in topology.bonds() if bond.order
        ),
    }


def build_topology(stored: dict[str, Any]) -> app.Topology:
    """The Topology of either stored form."""
    if "chains" not in stored:
        stored = _from_short_form(stored)
    topology = app.Topology()
    chains = [topology.addChain(name) for name in stored["chains"]]
    residues = [topology.addResidue(name, chains[chain], label) for chain, name, label in stored["residues"]]
    atoms = [
        topology.addAtom(name, symbol and app.Element.getBySymbol(symbol), residues[residue])
        for residue, name, symbol in stored["atoms"]
    ]
    orders = {(first, second): order for first, second, order in stored.get("bond_orders", ())}
    for first, second in stored["bonds"]:
        topology.addBond(atoms[first], atoms[second], order=orders.get((first, second)))
    if stored["box"] is not None:
        topology.setPeriodicBoxVectors([openmm.Vec3(*edge) for edge in stored["box"]] * unit.nanometer)
    return topology


def _from_short_form(stored: dict[str, Any]) -> dict[str, Any]:
    """An `IMMPMove` of format 1 holds no chains, and each bond with its order."""
    return {
        "chains": [None],
        "residues": [[0, name, None] for name in stored["residues"]],
        "atoms": [[residue, name, symbol] for name, symbol, residue in stored["atoms"]],
        "bonds": [bond[:2] for bond in stored["bonds"]],
        "box": None,
        "bond_orders": stored["bonds"],
    }
