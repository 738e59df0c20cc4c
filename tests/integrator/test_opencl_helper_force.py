"""Two ways in which a GPU platform could disturb the helper force. OpenMM 8.6.1 has neither."""

import subprocess
import sys

import numpy as np
import openmm
import pytest
from support.driving import plain

from openmm_immp import IMMPIntegrator, Penalty

pytestmark = [pytest.mark.opencl, pytest.mark.slow]


def test_cpu_pme_keeps_the_reciprocal_force_in_its_group():
    """OpenMM's CPU PME ignores force groups, but in 8.6.1 it fails to compile and is never used."""
    system, charges = openmm.System(), openmm.NonbondedForce()
    charges.setNonbondedMethod(charges.PME)
    charges.setCutoffDistance(0.9)
    for sign in (1, -1):
        system.addParticle(20)
        charges.addParticle(sign, 0.3, 0.5)
    system.addForce(charges)
    integrator = IMMPIntegrator(300, 1, 0.002, system, Penalty())
    context = openmm.Context(system, integrator, openmm.Platform.getPlatform("OpenCL"), {"UseCpuPme": "true"})
    context.setPositions([(0, 0, 0), (0.5, 0, 0)])

    def largest_force(groups):
        return np.abs(plain(context.getState(forces=True, groups=groups).getForces(asNumpy=True))).max()

    assert largest_force(set(range(1, 32))) == 0 < largest_force({0})


MINIMIZE = """
import openmm
from openmm_immp import IMMPIntegrator

class Stop(openmm.MinimizationReporter):
    def report(self, *_):
        print("reported")
        return True  # PoCL crashes in the second iteration of OpenMM's minimizer, with any System.

system, bond = openmm.System(), openmm.HarmonicBondForce()
bond.addBond(system.addParticle(12), system.addParticle(12), 0.15, 1e4)
system.addForce(bond)
context = openmm.Context(system, IMMPIntegrator(300, 1, 0.01, system), openmm.Platform.getPlatform("OpenCL"))
context.setPositions([(0, 0, 0), (0.2, 0, 0)])
openmm.LocalEnergyMinimizer.minimize(context, 10, 0, Stop())
"""


def test_minimizing_with_a_reporter_does_not_deadlock():
    """With a reporter the minimizer holds the interpreter lock, which a callback on another thread needs."""
    done = subprocess.run([sys.executable, "-c", MINIMIZE], capture_output=True, text=True, timeout=300)
    assert (done.returncode, done.stdout.split()[-1:]) == (0, ["reported"]), done.stderr
