import numpy as np
from presentation import main, panels
from reduced import kicked_butane, label

FRAMES, INTERVAL = 50, 0.01
NU_PER_STEP = 20


def path(nu, dt=0.002):
    return kicked_butane(nu, dt).lengths(FRAMES, round(INTERVAL / dt))


def experiment(quick):
    """Convergence of short paths of butane's length: to Verlet, to RATTLE, and to the exact dynamics."""
    figure, axes = panels(2, 2)
    for nu in [0, 0.2, 0.5, 1.0, 5.5, np.inf]:
        axes[0, 0].plot(INTERVAL * np.arange(1, FRAMES + 1), path(nu), label=label(nu))
    axes[0, 0].set(xlabel="time", ylabel="length", title="Short paths")
    axes[0, 0].legend(ncols=3, fontsize="small", loc="lower center")
    axes[0, 0].set_ylim(bottom=2.1)

    doubling = 2 ** np.arange(5)
    exact = path(0, 5e-5 if quick else 1e-5)
    limits = [
        ("ν → 0, against Verlet", "ν", 0.004 * doubling, path, path(0), 2),
        ("ν → ∞, against RATTLE", "ν", 20.0 * doubling, path, path(np.inf), -2),
        (
            "ν = 20 δt, against exact",
            "δt",
            0.0025 / doubling,
            lambda dt: path(NU_PER_STEP * dt, dt),
            exact,
            2,
        ),
    ]
    rows = []
    for ax, (name, variable, values, run, reference, order) in zip(axes.flat[1:], limits, strict=True):
        errors = np.array([np.sqrt(np.mean((run(value) - reference) ** 2)) for value in values])
        slope = np.polyfit(np.log(values), np.log(errors), 1)[0]
        ax.loglog(values, errors, "o", label=f"here: slope {slope:.2f}")
        ax.loglog(values, errors[2] * (values / values[2]) ** order, "k--", label=f"paper: slope {order}")
        ax.set(xlabel=variable, ylabel="ℓ² error of the path", title=name)
        ax.set_xticks([], minor=True)
        ax.set_xticks(values, [f"{value:.3g}" for value in values])
        ax.legend()
        rows.append({"limit": name, "fitted order": slope, "paper": order})
    return figure, rows


if __name__ == "__main__":
    main(experiment, "butane_orders")
