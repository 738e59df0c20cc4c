import numpy as np
from presentation import main, panels
from reduced import UNITS, kicked_butane, label

from openmm_immp.analysis import cumulativeSpectrum

DT, STRIDE = 0.005, 2


def experiment(quick):
    """Butane's length at constant energy, and its spectrum, from Verlet to RATTLE."""
    figure, (left, right) = panels(1, 2, height=4.5)
    rows, offsets = [], []
    for nu in [0, 0.5, 1.0, 1.3, 1.9, 5.5, np.inf]:
        lengths = kicked_butane(nu, DT).lengths(500 if quick else 10_000, STRIDE)
        omega, share = cumulativeSpectrum(lengths, STRIDE * DT * UNITS.time)
        omega *= UNITS.time.value_in_unit(UNITS.time.unit)
        offsets.append(-0.25 * len(rows))
        left.plot(STRIDE * DT * np.arange(1, 501), lengths[:500] - np.sqrt(5) + offsets[-1], linewidth=1)
        right.plot(omega, share, label=label(nu))
        rows.append(
            {
                "scheme": label(nu),
                "strongest ω": omega[1 + np.argmax(np.diff(share))],
                "ω of the angles' small oscillation": angle_frequency(nu),
                "share of the variance above ω = 25": 1 - np.interp(25, omega, share),
            }
        )
    left.set(xlabel="time", title="End-to-end length (0.25 between curves)")
    left.set_yticks(offsets, [row["scheme"] for row in rows])
    right.set(xlabel="ω", title="Cumulative spectrum D(ω)", xlim=(0, 60))
    right.legend(loc="lower right")
    return figure, rows


def angle_frequency(nu):
    """Of both angles opening together at trans. With rigid unit bonds their inertia is 1/3 + nu² each."""
    return np.sqrt(500 / (1 / 3 + nu**2))


if __name__ == "__main__":
    main(experiment, "butane_dynamics")
