"""How fast the backbone of alanine dipeptide mixes. Its 22 atoms come first in the System."""

import math

import mdtraj
import numpy as np
from common import Estimate, dipeptide, print_table
from rows import LEADING_COLUMNS, cell, jackknife, ratio, scaled

from openmm_immp.analysis.passages import count_passages

TOPOLOGY = mdtraj.Topology.from_openmm(dipeptide().topology)
BONDS = np.array([(first.index, second.index) for first, second in TOPOLOGY.bonds])
_START = mdtraj.Trajectory(dipeptide().getPositions(asNumpy=True)._value, TOPOLOGY)
PHI_AND_PSI = np.vstack([mdtraj.compute_phi(_START)[0], mdtraj.compute_psi(_START)[0]])

WELLS, CORE = np.radians([160, 70]), math.radians(25)
"""Of ψ in vacuum: the extended conformation C5, and the hydrogen-bonded C7eq."""
TURN = math.radians(30)
LONGEST_LAG = 24.0  # ps


def observe(_, positions):
    """φ and ψ, unless a bond has broken."""
    if np.linalg.norm(np.subtract(*positions[BONDS.T]), axis=1).max() > 0.2:
        return None
    return mdtraj.compute_dihedrals(mdtraj.Trajectory(positions[: TOPOLOGY.n_atoms], TOPOLOGY), PHI_AND_PSI)[
        0
    ]


def _in_main_basin(angles):
    """The basin near φ = 60° is entered too rarely to measure, so its frames are left out for every row."""
    return angles[(angles[:, 0] < 0) | (angles[:, 0] > 2.2)]


def passages(result, blocks=10):
    """Passages of ψ between the wells in a picosecond. The error is no less than Poisson's."""
    psi = _in_main_basin(result.frames)[:, 1:]
    if len(psi) < 2 * blocks:
        return Estimate(math.nan)
    ends = np.linspace(0, len(psi), blocks + 1)[1:].astype(int)
    counts = np.diff([count_passages(psi[:end], WELLS, CORE)[0] for end in ends], prepend=0)
    error = math.sqrt(max(counts.sum(), blocks * counts.var(ddof=1)))
    return scaled(Estimate(counts.sum(), error), 1 / (len(psi) * result.frame_time))


def decay_rate(result):
    """1/t, where t is the lag at which ⟨cos Δφ + cos Δψ⟩/2 has fallen to cos 30°."""
    angles = _in_main_basin(result.frames)
    lags = np.arange(min(len(angles) // 5, round(LONGEST_LAG / result.frame_time)) + 1)
    if len(lags) < 4:
        return Estimate(math.nan)
    origins = np.arange(len(angles) - lags[-1])[:, None]
    lost = 1 - np.cos(angles[origins + lags] - angles[origins]).mean(axis=-1)

    def rate(mean):
        lag = np.interp(1 - math.cos(TURN), np.maximum.accumulate(mean), lags, right=math.nan)
        return 1 / (lag * result.frame_time)

    return jackknife(rate, lost)


def print_mixing(results, measures):
    """A table of each measure for 1,000 outer steps, and one of IMMP's gains over every stable peer."""
    stable = [result for result in results if result.stable]
    per_step = {
        result.row: [scaled(measure(result), result.row.step) for measure in measures.values()]
        for result in stable
    }
    print_table(
        [*LEADING_COLUMNS, *(f"{name} per 1,000 steps" for name in measures), "ms a step"],
        [
            [
                *result.leading_cells,
                *(
                    [cell(scaled(rate, 1000)) for rate in per_step[result.row]]
                    if result.stable
                    else "–" * len(measures)
                ),
                "–" if math.isnan(result.seconds_a_step) else f"{1000 * result.seconds_a_step:.3g}",
            ]
            for result in results
        ],
    )
    rows = []
    for ours in (result for result in stable if result.proposals):
        for peer in (result for result in stable if not result.proposals):
            speed = peer.seconds_a_step / ours.seconds_a_step
            cells = [ours.row.key, peer.row.key]
            cells.append("–" if math.isnan(speed) else f"{speed * ours.row.step / peer.row.step:.1f}")
            for first, second in zip(per_step[ours.row], per_step[peer.row], strict=True):
                cells += [ratio(first, second), ratio(scaled(first, speed), second)]
            rows.append(cells)
    gains = [f"{name} per {basis}" for name in measures for basis in ("step", "second")]
    print_table(["gain of", "over", "simulated time per second", *gains], rows)
