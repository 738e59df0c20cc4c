"""The energy in the Metropolis test is that of the virtual sites where they belong."""

import numpy as np
import openmm
import pytest
from support.chains import SOFT, chain, deviations, score, worst
from support.driving import KT, bind, plain, start

from openmm_immp import IMMPIntegrator
from openmm_immp import openmm_calls as context_calls

STIFFNESS = 300.0
SITES = {
    "link atom": lambda: openmm.TwoParticleAverageSite(1, 2, 0.3, 0.7),
    "four-site water": lambda: openmm.ThreeParticleAverageSite(1, 0, 2, 0.7, 0.15, 0.15),
    "lone pair": lambda: openmm.OutOfPlaneSite(1, 0, 2, -0.3, -0.3, 4.0),
}


def held_by_a_site(kind):
    """The site alone is restrained, so it is Gaussian, and the molecule's shape has its free law."""
    system, penalty, positions = chain([12.0, 4.0, 16.0, 7.0], (40.0, 0.2, 0.03), SOFT)
    system.setVirtualSite(system.addParticle(0), SITES[kind]())
    system.addForce(restraint := openmm.CustomExternalForce(f"{STIFFNESS}/2*(x^2+y^2+z^2)"))
    restraint.addParticle(4)
    return system, penalty, np.vstack([positions, np.zeros(3)])


def worst_score(kind, frames=1200, **options):
    run = start(held_by_a_site(kind), 0.04, friction=3.0, **options)

    def observe(run):
        run.context.computeVirtualSites()
        return run.positions

    q = run.sample(frames, 8, observe)[20:]
    energy = STIFFNESS / 2 * np.square(q[:, 4]).sum(1) / KT
    return worst(deviations(q[:, :4]) | {"site": score(energy, 1.5)})


@pytest.mark.parametrize("kind", SITES)
def test_a_restrained_site_has_its_gaussian(kind):
    assert worst_score(kind) < 4


def test_the_law_is_wrong_with_stale_sites(monkeypatch):
    monkeypatch.setattr(context_calls, "compute_virtual_sites", lambda context: None)
    assert worst_score("lone pair") > 6


@pytest.mark.parametrize("platform", ["CPU", pytest.param("OpenCL", marks=pytest.mark.opencl)])
def test_other_platforms_take_the_same_steps(platform):
    ends = []
    for where in ({}, {"platform": platform, "precision": "double" if platform == "OpenCL" else None}):
        run = start(
            held_by_a_site("lone pair"), 0.01, friction=0.0, metropolis=False, keepVelocities=True, **where
        )
        run.velocities = np.zeros((5, 3))
        run.step(20)
        ends.append([*run.positions.ravel(), plain(run.integrator.getEnergyError())])
    np.testing.assert_allclose(*ends, rtol=0, atol=1e-6)


def test_a_copy_without_its_class_refuses():
    system, penalty, positions = held_by_a_site("link atom")
    text = openmm.XmlSerializer.serialize(IMMPIntegrator(300, 1, 0.01, system, penalty))
    with pytest.raises(openmm.OpenMMException, match="virtual sites need"):
        bind(openmm.XmlSerializer.deserialize(text), system, positions).step(1)
