"""Alanine dipeptide with AMOEBA in vacuum, beside OpenMM's usual multiple-step setting for that force field.

    python benchmarks/amoeba.py --keep FOLDER          # counts: about five CPU minutes
    python benchmarks/amoeba.py --keep FOLDER --time   # times: a few seconds

That setting takes the multipole and van der Waals forces every 2 fs, and the rest every 1 fs. A step is one
call of those two.
"""

import openmm
from backbone import decay_rate, observe, passages, print_mixing
from common import TEMPERATURE, dipeptide
from openmm import app
from rows import Benchmark, Row, relaxed

from openmm_immp import IMMPIntegrator

FIELD = app.ForceField("amoeba2018.xml")
FRICTION = 1


def amoeba():
    system = FIELD.createSystem(dipeptide().topology, polarization="mutual", mutualInducedTargetEpsilon=1e-5)
    for force in system.getForces():
        force.setForceGroup(int(isinstance(force, openmm.AmoebaMultipoleForce | openmm.AmoebaVdwForce)))
    return system


def usual(row, timed):
    return amoeba(), openmm.MTSLangevinIntegrator(TEMPERATURE, FRICTION, row.step, [(0, 2), (1, 1)])


def immp(row, timed):
    system = amoeba()
    return system, IMMPIntegrator(TEMPERATURE, FRICTION, row.step, system)


ROWS = [
    Row("IMMP", 0.016, immp, frame=0.192),
    Row("IMMP", 0.032, immp, frame=0.192),
    Row("MTS, 2 inner", 0.002, usual, frame=0.192, share=3),
]


def main():
    benchmark = Benchmark(__doc__, ROWS, minutes=5)

    def start():
        return benchmark.kept("start", lambda: relaxed(amoeba(), dipeptide().positions, platform="Reference"))

    results = benchmark.results(ROWS, start, observe, warm_up=2, timed_steps=100)
    print_mixing(results, {"passages": passages, "decays": decay_rate})


if __name__ == "__main__":
    main()
