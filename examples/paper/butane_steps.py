import numpy as np
from presentation import main, panels, plot_estimates
from reduced import Estimate, butane, critical_step, label

from openmm_immp.tuning import criticalDynamicsStep, criticalSamplingStep

PENALTIES = [0, 0.5, 1.0, 1.3, 1.9, np.inf]
PAPER = {
    "dynamics": [(0.024, 1), (0.032, 1), (0.046, 1), (0.059, 1), (0.077, 1), (0.093, 2)],
    "sampling": [(0.013, 1), (0.014, 1), (0.022, 1), (0.028, 1), (0.035, 1), (0.049, 1)],
}


def experiment(quick):
    """Butane's twelve critical steps, beside the paper's table."""
    figure, axes = panels(1, 2)
    rows = []
    for ax, kind, find in zip(axes, PAPER, [criticalDynamicsStep, criticalSamplingStep], strict=True):
        ours = [
            critical_step(find, butane(nu), 2400 if quick else 45_000, k) for k, nu in enumerate(PENALTIES)
        ]
        paper = [Estimate(step, last_digit / 1000) for step, last_digit in PAPER[kind]]
        names = [label(nu) for nu in PENALTIES]
        plot_estimates(ax, names, ours, label="here")
        plot_estimates(ax, names, paper, "s", label="paper", color="black", markerfacecolor="none")
        ax.set(title=f"Critical step for {kind}", ylabel="δt", ylim=0)
        for name, here, there in zip(names, ours, paper, strict=True):
            difference = f"{here.value / there.value - 1:+.0%}"
            rows.append(
                {"step": kind, "scheme": name, "here": here, "paper": there, "difference": difference}
            )
    axes[0].legend()
    return figure, rows


if __name__ == "__main__":
    main(experiment, "butane_steps")
