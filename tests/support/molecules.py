"""Real molecules, with force fields that ship with OpenMM."""

import functools
from pathlib import Path

import openmm
from openmm import app

from openmm_immp import IMMPIntegrator

DATA = Path(app.__file__).parent / "data"
IMPLICIT = ("amber99sbildn.xml", "amber99_obc.xml")


@functools.cache
def force_field(*names):
    return app.ForceField(*names)


@functools.cache
def dipeptide():
    return app.PDBFile(str(Path(__file__).parents[2] / "systems" / "alanine-dipeptide.pdb"))


def dipeptide_system(names=IMPLICIT, **options):
    return force_field(*names).createSystem(dipeptide().topology, **options)


def simulation(system, integrator=None, source=None, platform="Reference", seed=1, minimize=True):
    """What a user's script does. The default integrator is the one-line drop-in at 16 fs."""
    source = source or dipeptide()
    integrator = integrator or IMMPIntegrator(300, 5, 0.016, system)
    integrator.setRandomNumberSeed(seed)
    result = app.Simulation(source.topology, system, integrator, openmm.Platform.getPlatform(platform))
    result.context.setPositions(source.positions)
    if minimize:
        result.minimizeEnergy(maxIterations=100)
    result.context.setVelocitiesToTemperature(300, seed)
    return result
