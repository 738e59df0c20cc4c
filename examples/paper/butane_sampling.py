import numpy as np
from butane_steps import PAPER, PENALTIES
from presentation import main, panels
from reduced import Estimate, Run, butane, decorrelation_steps, end_to_end, exact_chains, label

from openmm_immp.analysis import autocorrelation, meanWithError

STEPS = {nu: step for nu, (step, _) in zip(PENALTIES, PAPER["sampling"], strict=True)}
FRICTION = 4


def sample(nu, steps, friction, **options):
    run = Run(butane(nu), STEPS[nu], friction, seed=1 + PENALTIES.index(nu), **options)
    run.integrator.step(1000)
    run.integrator.resetStatistics()
    return run.lengths(steps), 1 - run.integrator.getAcceptanceRate()


def decorrelation(lengths):
    return decorrelation_steps(lengths.reshape(8, -1))


def moments(lengths):
    mean = Estimate(*meanWithError(lengths))
    variance, error = meanWithError((lengths - mean.value) ** 2)
    return {"mean": mean, "deviation": Estimate(np.sqrt(variance), error / (2 * np.sqrt(variance)))}


def experiment(quick):
    """Butane under GHMC at the paper's critical steps: the law of its length, and its decorrelation."""
    steps = 4000 if quick else 48_000
    figure, (left, right) = panels(1, 2, height=3.4)
    edges = np.linspace(2, 2.45, 61)
    exact = end_to_end(exact_chains(4, 4 * steps, flexible_angles=True))
    left.hist(exact, edges, density=True, color="0.85", label="exact")
    law, times = [{"scheme": "exact", **moments(exact), "rejected": ""}], {}
    for nu in [0, 1.0, np.inf] if quick else PENALTIES:
        lengths, rejected = sample(nu, steps, FRICTION)
        law.append({"scheme": label(nu), **moments(lengths), "rejected": f"{rejected:.2%}"})
        outline = left.stairs(np.histogram(lengths, edges, density=True)[0], edges, label=label(nu))
        if nu < np.inf:
            times[nu] = decorrelation(lengths)
        if nu in (0, 1.0, 1.9):
            right.plot(autocorrelation(lengths, 60), color=outline.get_edgecolor(), label=label(nu))
    left.set(xlabel="length", ylabel="density", title="End-to-end length", yscale="log", ylim=(0.01, 100))
    left.legend(fontsize="small", loc="upper right")
    right.set(xlabel="lag n, in steps", ylabel="C", title=f"Autocorrelation at friction {FRICTION}")
    right.legend()

    gains = [gain(nu, FRICTION, FRICTION, times[0], time) for nu, time in times.items() if nu]
    for friction in [] if quick else [1, 16, 64, 128, 512]:  # The paper gives none, so see how it matters.
        gains += gains_at(friction, steps)
    return figure, law, gains


def gains_at(friction, steps):
    verlet, immp = (decorrelation(sample(nu, steps, friction)[0]) for nu in (0, 1.0))
    rows = [gain(1.0, friction, friction, verlet, immp)]
    if friction == 128:
        undamped_z = decorrelation(sample(1.0, steps, friction, zFrictionCoeff=0)[0])
        rows.append(gain(1.0, friction, 0, verlet, undamped_z))
    return rows


def gain(nu, friction, z_friction, verlet, immp):
    settings = {"ν": nu, "friction": friction, "on z": z_friction}
    return settings | {"n_corr, Verlet": verlet, "n_corr, IMMP": immp, "gain": verlet / immp, "paper": 1.8}


if __name__ == "__main__":
    main(experiment, "butane_sampling")
