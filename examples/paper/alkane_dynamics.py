import numpy as np
from alkane_steps import schemes
from presentation import main, panels
from reduced import NVE, UNITS, Run, exact_chains

from openmm_immp.analysis import cumulativeSpectrum

VERLET_STEP = 0.02


def paths(model, count, frames, interval):
    """Lengths at constant energy, from the same thermal positions and atomic momenta for every scheme."""
    size = len(model.positions)
    penalized = any(not coordinate.rigid for coordinate in model.penalty)
    stride = int(np.ceil(interval / (VERLET_STEP * (size / 4 if penalized else 1))))
    return np.array(
        [
            Run(model._replace(positions=start), interval / stride, seed=seed, **NVE).lengths(frames, stride)
            for seed, start in enumerate(exact_chains(size, count), 1)
        ]
    )


def experiment(quick):
    """Alkanes at constant energy: with ν = N/10, the slow frequencies of the length are kept."""
    runs = (
        {15: (4, 500)} if quick else {5: (16, 400), 10: (12, 600), 15: (8, 800), 20: (8, 800), 100: (3, 1000)}
    )
    figure, axes = panels(2, 3)
    rows = []
    for ax, (size, (count, frames)) in zip(axes.flat[1:], runs.items(), strict=False):
        interval = min(size / 150, 0.4)
        for name, model in schemes(size).items():
            lengths = paths(model, count, frames, interval)
            omega, share = cumulativeSpectrum(lengths, interval * UNITS.time)
            omega *= UNITS.time.value_in_unit(UNITS.time.unit)
            ax.semilogx(omega[1:], share[1:], label=name)
            quantiles = {f"ω below which {q:.0%} lies": np.interp(q, share, omega) for q in (0.25, 0.5, 0.99)}
            rows.append({"N": size, "scheme": name} | quantiles)
            if size == 15:
                axes[0, 0].plot(interval * np.arange(1, 301), lengths[0, :300], linewidth=1, label=name)
        ax.set(xlabel="ω", ylabel="D(ω)", title=f"N = {size}")
    axes[0, 0].set(xlabel="time", ylabel="length", title="N = 15, from one state")
    axes[0, 1].legend()
    return figure, rows


if __name__ == "__main__":
    main(experiment, "alkane_dynamics")
