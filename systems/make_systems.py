"""Write the input files of this folder: python systems/make_systems.py [FOLDER]"""

import sys
from pathlib import Path

import numpy as np
import openmm
from openmm import app, unit

from openmm_immp import createAlkanePositions, createAlkaneTopology

ALKANES = {
    "butane": {"numCarbons": 4},
    "isooctane": {"numCarbons": 5, "branches": [(2, 1), (2, 1), (4, 1)]},
    "hectane": {"numCarbons": 100},
    "hexane-liquid": {"numCarbons": 6, "numMolecules": 150, "density": 0.655 * unit.gram / unit.milliliter},
}

# Each atom, the atoms of its bond, angle and torsion, and those three values in nm and degrees.
# The numbers before the names are residues. The torsions of CB and HA make alanine the L enantiomer.
DIPEPTIDE = """
1H1  -    -    -    0     0    0
1CH3 1H1  -    -    0.109 0    0
1H2  1CH3 1H1  -    0.109 109  0
1H3  1CH3 1H1  1H2  0.109 109  120
1C   1CH3 1H1  1H2  0.152 109 -120
1O   1C   1CH3 1H1  0.123 121  0
2N   1C   1CH3 1H1  0.134 116  180
2H   2N   1C   1CH3 0.101 119  0
2CA  2N   1C   1CH3 0.145 122  180
2HA  2CA  2N   1C   0.109 109 -30
2CB  2CA  2N   1C   0.153 110  90
2HB1 2CB  2CA  2N   0.109 109  60
2HB2 2CB  2CA  2N   0.109 109  180
2HB3 2CB  2CA  2N   0.109 109 -60
2C   2CA  2N   1C   0.152 111 -150
2O   2C   2CA  2N   0.123 121 -25
3N   2C   2CA  2N   0.134 116  155
3H   3N   2C   2CA  0.101 119  0
3C   3N   2C   2CA  0.145 122  180
3H1  3C   3N   2C   0.109 109  60
3H2  3C   3N   2C   0.109 109  180
3H3  3C   3N   2C   0.109 109 -60
"""


def place(bonded, second, third, length, angle, torsion):
    """The point at a given bond length, angle and torsion from three others."""
    axis = (bonded - second) / np.linalg.norm(bonded - second)
    normal = np.cross(second - third, axis)
    normal /= np.linalg.norm(normal)
    sideways = np.cos(torsion) * np.cross(normal, axis) + np.sin(torsion) * normal
    return bonded + length * (np.sin(angle) * sideways - np.cos(angle) * axis)


def build_dipeptide():
    topology = app.Topology()
    chain = topology.addChain()
    residues = [topology.addResidue(name, chain) for name in ("ACE", "ALA", "NME")]
    atoms, points = {}, {}
    for line in DIPEPTIDE.strip().splitlines():
        key, bonded, second, third, length, angle, torsion = line.split()
        atoms[key] = topology.addAtom(key[1:], app.Element.getBySymbol(key[1]), residues[int(key[0]) - 1])
        if bonded != "-":
            topology.addBond(atoms[bonded], atoms[key])
        if second == "-":
            points[key] = np.array([float(length), 0, 0])
        else:
            anchors = points[bonded], points[second], points.get(third, np.array([0, 1, 0]))
            points[key] = place(*anchors, float(length), np.radians(float(angle)), np.radians(float(torsion)))
    return topology, np.array(list(points.values()))


def minimized(topology, positions):
    system = app.ForceField("amber99sbildn.xml", "amber99_obc.xml").createSystem(topology)
    platform = openmm.Platform.getPlatformByName("Reference")
    simulation = app.Simulation(topology, system, openmm.VerletIntegrator(0.001), platform)
    simulation.context.setPositions(positions)
    simulation.minimizeEnergy(tolerance=0.01)
    return simulation.context.getState(getPositions=True).getPositions()


def write(path, topology, positions):
    with open(path, "w") as file:
        app.PDBFile.writeFile(topology, positions, file)
    lines = path.read_text().splitlines(keepends=True)
    path.write_text("".join(line for line in lines if not line.startswith("REMARK")))  # It holds the date.


def main(folder):
    folder.mkdir(parents=True, exist_ok=True)
    for name, arguments in ALKANES.items():
        topology = createAlkaneTopology(**arguments)
        write(folder / f"{name}.pdb", topology, createAlkanePositions(topology))
    topology, positions = build_dipeptide()
    write(folder / "alanine-dipeptide.pdb", topology, minimized(topology, positions))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent)
