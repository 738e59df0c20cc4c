import numpy as np
from alkane_steps import CRITERIA, critical_step, schemes
from presentation import main, panels, plot_estimates, text
from reduced import Estimate, Run, decorrelation_steps, end_to_end, exact_chains

from openmm_immp.analysis import autocorrelation, meanWithError

CHAINS = 6
DAMPING = 0.01
"""Friction times step: the thermostat renews velocities about as often as a rejection reverses them."""


def sample(model, fixman, states, limit):
    """Run chains from exact states until each is 60 n_corr long, or has made `limit` steps."""
    size = len(model.positions)
    dt = critical_step(model, fixman, states)[0].value
    stride = max(1, round(size / 100 / dt))
    runs = [
        Run(model._replace(positions=start), dt, DAMPING / dt, fixman=fixman, seed=seed)
        for seed, start in enumerate(exact_chains(size, CHAINS), 1)
    ]
    lengths = np.empty((CHAINS, 0))
    while True:
        lengths = np.hstack([lengths, [run.lengths(2000 // stride, stride) for run in runs]])
        time, steps = decorrelation_steps(lengths, stride), stride * lengths.shape[1]
        if steps >= min(60 * time.value, limit):
            return lengths, stride, time, steps >= 5 * time.value


def experiment(quick):
    """Alkanes under GHMC at their critical steps: the law of the length, and the gain in decorrelation."""
    sizes = {"energy": [10]} if quick else {"energy": [5, 10, 15, 20], "forces": [10, 20, 50, 100]}
    figure, (left, middle, right) = panels(1, 3, height=3.4)
    edges = np.linspace(5.6, 6.45, 35)
    exact = end_to_end(exact_chains(10, 100_000))
    left.hist(exact, edges, density=True, color="0.85", label="exact")
    law, rows = [{"N = 10": "exact", "mean length": Estimate(*meanWithError(exact))}], []
    for colour, fixman in enumerate(sizes, 2):
        for size in sizes[fixman]:
            times, resolved = {}, {}
            for name, model in schemes(size).items():
                found = sample(model, fixman, *((100, 2000) if quick else (400, 72_000)))
                lengths, stride, times[name], resolved[name] = found
                if (fixman, size) == ("energy", 10):
                    law.append({"N = 10": name, "mean length": Estimate(*meanWithError(lengths))})
                    left.stairs(np.histogram(lengths, edges, density=True)[0], edges, label=name)
                    middle.plot(
                        stride * np.arange(400 // stride + 1), autocorrelation(lengths, 400 // stride)
                    )
            gain = times["Verlet"] / times["IMMP"]
            # A chain of under 5 n_corr misses part of the sum.
            cells = {f"n_corr, {name}": "≥ " * (not resolved[name]) + text(times[name]) for name in times}
            rows.append({"Fixman": fixman, "N": size} | cells | {"gain": gain})
            if not resolved["Verlet"]:
                right.plot(size, 1.5 * gain.value, marker="$↑$", color=f"C{colour}")
        gains = [row["gain"] for row in rows if row["Fixman"] == fixman]
        plot_estimates(right, sizes[fixman], gains, color=f"C{colour}", label=CRITERIA[fixman])
    left.set(xlabel="length", ylabel="density", title="N = 10")
    middle.set(xlabel="lag, in steps", ylabel="autocorrelation", title="N = 10")
    right.set(xscale="log", yscale="log", xlabel="N", title="Gain in n_corr")
    right.set_xticks([], minor=True)
    right.set_xticks([5, 10, 20, 50, 100], [5, 10, 20, 50, 100])
    left.legend()
    right.legend(fontsize="small")
    return figure, law, rows


if __name__ == "__main__":
    main(experiment, "alkane_sampling")
