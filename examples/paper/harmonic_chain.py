import numpy as np
from presentation import main, panels, plot_estimates
from reduced import NVE, Estimate, Model, Run
from scipy.fft import idct

from openmm_immp.analysis import meanWithError
from openmm_immp.models import createHarmonicChain

COPIES = 3  # x, y and z
MEAN_ERROR = 0.1


def eigenvalues(size):
    """Of the discrete Laplacian, whose modes are those of the cosine transform."""
    return (2 * size * np.sin(np.arange(size) * np.pi / (2 * size))) ** 2


def from_modes(amplitudes):
    return np.sqrt(len(amplitudes)) * idct(amplitudes, axis=0, norm="ortho")


def thermal_chain(size, nu_bar):
    amplitudes = np.random.default_rng(size).normal(size=(size, COPIES))
    amplitudes[1:] /= np.sqrt(eigenvalues(size)[1:, None])
    return Model(*createHarmonicChain(size, nu_bar), from_modes(amplitudes))


def stability(size, nu_bar):
    """Bisect for the step at which the energy grows ten thousandfold within 300 steps."""
    model = thermal_chain(size, nu_bar)
    low, high = 1e-3, 2.0
    while high > 1.002 * low:
        dt = np.sqrt(low * high)
        run = Run(model, dt, temperature=size, **NVE)
        grows = any(run.energy_errors(1)[0] > 1e4 * COPIES * size**2 for _ in range(300))
        low, high = (low, dt) if grows else (dt, high)
    bound = np.sqrt(4 * nu_bar**2 + (size * np.sin((size - 1) * np.pi / (2 * size))) ** -2)
    return {"N": size, "ν̄": nu_bar, "largest stable step": f"{low:.4g}", "paper": f"{bound:.4g}"}


def energy_error(size, nu_bar, proposals):
    """At the step for which the paper's asymptotic mean of β_N ΔH is `MEAN_ERROR`."""
    dt = nu_bar * (32 * MEAN_ERROR / size) ** (1 / 6) if nu_bar else (1.6 * MEAN_ERROR / size**7) ** (1 / 6)
    run = Run(thermal_chain(size, nu_bar), dt, friction=1 / dt, temperature=size, seed=size)
    errors = run.energy_errors(proposals) / size
    delta = eigenvalues(size)
    h = dt * np.sqrt(delta / (1 + nu_bar**2 * delta))
    return {
        "N": size,
        "ν̄": nu_bar,
        "δt": dt,
        "mean": Estimate(*np.divide(meanWithError(errors), COPIES)),
        "paper's mean": np.sum(h**6) / 32,
        "variance": Estimate(*np.divide(meanWithError((errors - errors.mean()) ** 2), COPIES)),
        "paper's variance": np.sum(h**6 / 16 + h**12 / 512),
    }


def profile(size, nu_bar):
    """The chain at time 1, started with the thermal amplitude of every mode: in x as a displacement,
    and in y as a velocity. The motion is linear, so a sum of squares over x and y is a thermal mean."""
    delta = eigenvalues(size)[:, None]
    model = Model(
        *createHarmonicChain(size, nu_bar, confinement=1), from_modes([1, 0, 0] / np.sqrt(delta + 1))
    )
    velocities = from_modes([0, 1, 0] / np.sqrt(1 + nu_bar**2 * delta))
    return Run(model, 1 / (8 * size), velocities=velocities, keepVelocities=True, **NVE).frames(1, 8 * size)[
        0
    ]


def exact_distance(size, nu_bar):
    delta = eigenvalues(size)
    lag = np.sqrt(delta + 1) * (1 - 1 / np.sqrt(1 + nu_bar**2 * delta))
    return np.sum(2 * (1 - np.cos(lag)) / (delta + 1))


def experiment(quick):
    """The harmonic chain: its stability bound, its energy error, and its macroscopic motion."""
    sizes = [16] if quick else [8, 32, 128, 512]
    figure, axes = panels(1, 3, height=3.4)
    bounds, errors, distances = [], [], []
    for colour, nu_bar in enumerate([0, 0.1]):
        name = {"color": f"C{colour}", "label": f"ν̄ = {nu_bar}"}
        rows = [stability(size, nu_bar) for size in sizes]
        axes[0].loglog(sizes, [float(row["largest stable step"]) for row in rows], "o", **name)
        axes[0].loglog(sizes, [float(row["paper"]) for row in rows], "k", linewidth=1)
        bounds += rows
        rows = [energy_error(size, nu_bar, 1500 if quick else 12_000) for size in sizes]
        for moment, style in [("mean", "o"), ("variance", "s")]:
            plot_estimates(axes[1], sizes, [row[moment] for row in rows], style, color=name["color"])
            axes[1].plot(sizes, [row[f"paper's {moment}"] for row in rows], "k", linewidth=1)
        errors += rows
    penalties = [0.1, 0.03, 0.01, 0.003, 0.001]
    for size in sizes:
        free = profile(size, 0)
        measured = [np.sum((profile(size, nu_bar) - free) ** 2) / size for nu_bar in penalties]
        axes[2].loglog(penalties, measured, "o", label=f"N = {size}", markerfacecolor="none")
        axes[2].loglog(penalties, [exact_distance(size, nu_bar) for nu_bar in penalties], "k", linewidth=0.5)
        distances.append({"N": size} | {f"ν̄ = {nu}": d for nu, d in zip(penalties, measured, strict=True)})
    distances.append({"N": "∞, closed form"} | {f"ν̄ = {nu}": exact_distance(10**6, nu) for nu in penalties})
    axes[0].set(xlabel="N", ylabel="δt", title="Largest stable step")
    axes[1].set(xlabel="N", xscale="log", ylim=0, title="β ΔH: mean ● and variance ■")
    axes[2].set(xlabel="ν̄", ylabel="mean square, at time 1", title="Distance from the free chain", ylim=1e-7)
    axes[0].legend()
    axes[2].legend()
    return figure, bounds, errors, distances


if __name__ == "__main__":
    main(experiment, "harmonic_chain")
