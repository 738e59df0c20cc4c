"""Three atoms on two stiff bonds, with U = ½ k(θ) (z₁² + z₂²), z = (r − 1)/ε and k = 25 exp(cos θ).

The effective potential of the limit is ln k(θ), which is cos θ plus a constant.
"""

import math

import numpy as np
import openmm
from openmm import unit
from presentation import main, panels, plot_estimates
from reduced import UNITS, Estimate, Model, Run, critical_step, end_to_end

from openmm_immp import Penalty
from openmm_immp.analysis import meanWithError
from openmm_immp.tuning import criticalSamplingStep

NU_BAR, DT = 2.0, 0.1


def trimer(energy, nu):
    r0, kT = (value.value_in_unit_system(unit.md_unit_system) for value in (UNITS.length, UNITS.energy))
    lengths = f"a=distance(p1,p2)/{r0}; b=distance(p2,p3)/{r0}; d=distance(p1,p3)/{r0}"
    force = openmm.CustomCompoundBondForce(3, f"{kT}*({energy}); c=(a^2+b^2-d^2)/(2*a*b); {lengths}")
    force.addBond([0, 1, 2])
    system, penalty = openmm.System(), Penalty()
    for _ in range(3):
        system.addParticle(UNITS.mass)
    system.addForce(force)
    for end in (0, 2):
        penalty.addBond(1, end, nu**2 * UNITS.mass)
    return Model(system, penalty, np.array([[1.0, 0, 0], [0, 0, 0], [0, 1, 0]]))


def stiff(epsilon, nu):
    return trimer(f"12.5*exp(c)*((a-1)^2+(b-1)^2)/{epsilon**2}", nu)


def exact_square_length(epsilon):
    """The mean of the squared end-to-end length, by quadrature over cos θ and z."""
    cosine = np.linspace(-0.9995, 0.9995, 2000)
    z = np.linspace(-2, 2, 801)[:, None]
    r = np.maximum(1 + epsilon * z, 0)
    m0, m1, m2 = ((r ** (2 + n) * np.exp(-12.5 * np.exp(cosine) * z**2)).sum(axis=0) for n in range(3))
    return np.sum(2 * m2 * m0 - 2 * m1**2 * cosine) / np.sum(m0**2)


def square_length(model, steps, seed, **options):
    run = Run(model, DT, friction=1, seed=seed, **options)
    run.integrator.step(200)
    mean = Estimate(*meanWithError(end_to_end(run.frames(steps // 5, 5)) ** 2))
    return mean, run.integrator.getAcceptanceRate()


def experiment(quick):
    """The stiff limit: with ν = 2/ε, one step serves every ε, and the statistics reach their limit."""
    steps, proposals = (5000, 1500) if quick else (80_000, 6000)
    epsilons = [1, 1e-4] if quick else [1, 0.1, 1e-2, 1e-3, 1e-4]
    rows = []
    for seed, epsilon in enumerate(epsilons, 1):
        model = stiff(epsilon, NU_BAR / epsilon)
        energy = np.cumsum(Run(model, DT, friction=0, metropolis=False).energy_errors(proposals))
        mean, acceptance = square_length(model, steps, seed)
        verlet = critical_step(criticalSamplingStep, stiff(epsilon, 0), proposals, seed)
        rows.append(
            {
                "ε": epsilon,
                "Verlet's critical step / ε": verlet / Estimate(epsilon, 0),
                "IMMP's critical step": critical_step(criticalSamplingStep, model, proposals, seed),
                "largest energy error, NVE": np.abs(energy).max(),
                "acceptance": acceptance,
                "⟨L²⟩": mean,
                "exact": f"{exact_square_length(epsilon):.3f}",
            }
        )
    effective, naive = (square_length(trimer(energy, math.inf), steps, 9)[0] for energy in ("c", "0"))
    limits = [
        {
            "rigid bonds": "with the effective potential",
            "⟨L²⟩": effective,
            "exact": f"{exact_square_length(0):.3f}",
        },
        {"rigid bonds": "without it", "⟨L²⟩": naive, "exact": "2.000"},
    ]

    figure, (left, right) = panels(1, 2)
    plot_estimates(left, epsilons, [row["IMMP's critical step"] for row in rows], label="IMMP, ν = 2/ε")
    verlet = [np.multiply(row["ε"], row["Verlet's critical step / ε"]) for row in rows]
    plot_estimates(left, epsilons, verlet, label="Verlet")
    left.set(xscale="log", yscale="log", xlabel="ε", ylabel="δt", title="Critical step for sampling")
    left.legend()
    plot_estimates(right, epsilons, [row["⟨L²⟩"] for row in rows], "o", label=f"IMMP at δt = {DT}")
    grid = np.geomspace(1e-4, 1, 40)
    right.plot(grid, [exact_square_length(epsilon) for epsilon in grid], "k", linewidth=1, label="exact")
    band = effective.value - effective.error, effective.value + effective.error
    right.axhspan(*band, color="C2", alpha=0.3, label="effective constrained dynamics")
    right.set(xscale="log", xlabel="ε", ylabel="⟨L²⟩", title="Statistics")
    right.legend()
    return figure, rows, limits


if __name__ == "__main__":
    main(experiment, "stiff_limit")
