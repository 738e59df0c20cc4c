"""A long chain keeps its shape for far longer than a search for a step lasts. So the equilibrium means
here are taken over independent exact states, and not along a run as `openmm_immp.tuning` takes them."""

import warnings

import numpy as np
from presentation import main, panels, plot_estimates
from reduced import Estimate, Run, alkane, exact_chains

TOLERANCE = 0.01
SPREAD = 1.1
CRITERIA = {"none": "dynamics", "energy": "sampling", "forces": "sampling, Fixman forces"}


def schemes(size):
    return {"Verlet": alkane(size, torsions="free"), "IMMP": alkane(size)}


def one_step_errors(model, dt, fixman, count):
    """ΔH of one step from each of `count` equilibrium states; inf where the solve fails."""
    run = Run(model, dt, friction=0, fixman=fixman)
    errors = []
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # about low acceptance
        for seed, positions in enumerate(exact_chains(len(model.positions), count), 1):
            run.restart(positions, seed)
            errors.append(run.energy_errors(1)[0])
    return np.array(errors)


def critical_step(model, fixman, count):
    """The step for dynamics if `fixman` is "none", else for sampling; and the share of failed solves."""
    freedom = model.positions.size - sum(coordinate.rigid for coordinate in model.penalty)

    def measure(dt, count):
        gain = np.maximum(one_step_errors(model, dt, fixman, count), 0)
        solved = np.isfinite(gain)
        return gain[solved] / freedom if fixman == "none" else -np.expm1(-gain), 1 - solved.mean()

    dt = 0.05
    for _ in range(9):
        dt *= min((TOLERANCE / measure(dt, count // 10)[0].mean()) ** 0.3, 2)
    (low, failed_low), (high, failed_high) = measure(dt / SPREAD, count), measure(dt * SPREAD, count)
    order = np.log(high.mean() / low.mean()) / np.log(SPREAD**2)
    dt *= (TOLERANCE / low.mean()) ** (1 / order) / SPREAD
    error = dt * low.std() / low.mean() / np.sqrt(len(low)) / order
    return Estimate(dt, error), (failed_low + failed_high) / 2


def experiment(quick):
    """Both critical steps against the length of the alkane, with ν = N/10."""
    sizes = [5, 20] if quick else [5, 10, 15, 20, 50, 100]
    figure, axes = panels(1, 3, height=3.4, sharey=True)
    rows = []
    for ax, (fixman, criterion) in zip(axes[: 1 if quick else None], CRITERIA.items(), strict=False):
        for size in sizes:
            found = [critical_step(model, fixman, 100 if quick else 1200) for model in schemes(size).values()]
            (verlet, immp), failures = zip(*found, strict=True)
            row = {"criterion": criterion, "N": size, "Verlet": verlet, "IMMP": immp, "gain": immp / verlet}
            rows.append(row | {"failed solves": ", ".join(f"{share:.0%}" for share in failures)})
        for name in ("IMMP", "Verlet"):
            plot_estimates(ax, sizes, [row[name] for row in rows[-len(sizes) :]], label=name)
        ax.set(xscale="log", yscale="log", xlabel="N", title=f"For {criterion}")
        ax.set_xticks([], minor=True)
        ax.set_xticks(sizes, sizes)
    axes[0].set_ylabel("critical step δt")
    axes[0].legend()
    return figure, rows


if __name__ == "__main__":
    main(experiment, "alkane_steps")
