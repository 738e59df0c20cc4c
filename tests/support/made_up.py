"""Run folders whose frames are made up, so that the answers are known."""

from html.parser import HTMLParser

import numpy as np
import openmm
from scipy.signal import lfilter
from scipy.spatial.transform import Rotation

from openmm_immp import Penalty
from openmm_immp.core.bond_graph import molecules_of
from openmm_immp.inputs.model import Inputs, in_nanometers
from openmm_immp.runs.chain import Checkpoint, Frame, Segment
from openmm_immp.runs.folder import Run
from openmm_immp.runs.settings import Settings

from .runs import alkane


def correlated(frames, memory, seed):
    """An AR(1) series of unit variance. It has frames (1 − memory)/(1 + memory) effective samples."""
    noise = np.random.default_rng(seed).normal(size=frames)
    return lfilter([np.sqrt(1 - memory**2)], [1, -memory], noise)


def jumping(frames, shares, rate, seed):
    """States that are drawn anew from `shares` with the probability `rate` in each frame."""
    rng = np.random.default_rng(seed)
    last_draw = np.maximum.accumulate(np.where(rng.random(frames) < rate, np.arange(frames), 0))
    return rng.choice(len(shares), frames, p=shares)[last_draw]


def twisted(topology, positions, torsions):
    """Frames in which each torsion, given by its four atoms, takes a series of angles in degrees."""
    frames = np.repeat([positions], len(next(iter(torsions.values()))), axis=0)
    for atoms, degrees in torsions.items():
        neighbours = [[] for _ in positions]
        for first, second in topology.bonds():
            if {first.index, second.index} != set(atoms[1:3]):
                neighbours[first.index].append(second.index)
                neighbours[second.index].append(first.index)
        moved = next(part for part in molecules_of(neighbours) if atoms[2] in part)
        before, axis, after = np.diff(frames[:, list(atoms)], axis=1).swapaxes(0, 1)
        axis /= np.linalg.norm(axis, axis=1, keepdims=True)
        near, far = np.cross(before, axis), np.cross(axis, after)
        turn = np.radians(degrees) - np.arctan2((before * far).sum(1), (near * far).sum(1))
        origin = frames[:, [atoms[2]]]
        turns = Rotation.from_rotvec(turn[:, None] * axis).as_matrix()
        frames[:, moved] = origin + (frames[:, moved] - origin) @ turns.swapaxes(1, 2)
    return frames


def stored_run(folder, topology, trajectories, energies=None, name="made up"):
    """A run with these positions, one array (frames, atoms, 3) for each chain, a frame every 0.1 ps."""
    system = openmm.System()
    for _ in topology.atoms():
        system.addParticle(12)
    if energies is None:
        energies = [correlated(len(chain), 0, seed) for seed, chain in enumerate(trajectories)]
    steps = 10 * len(trajectories[0])
    spans = {"steps": steps, "interval": 10, "equilibration": 0, "steps_per_proposal": 1}
    dynamics = {"step_size_ps": 0.01, "friction_per_ps": 1, "chains": len(trajectories), "seed": 1}
    settings = Settings(**spans, **dynamics, platform="Reference", platform_properties={})
    folder.mkdir(exist_ok=True)
    made = Run(folder, settings, name, False, {}, step_given=True, model={})
    made.create(Inputs.of(system, topology, trajectories[0][0], Penalty()))
    for index, chain in enumerate(zip(trajectories, energies, strict=True)):
        frames = [
            Frame(positions, None, (10 * n, n / 10, energy, 300, 0, 4, 3, 2, 1, 0, 5))
            for n, (positions, energy) in enumerate(zip(*chain, strict=True), 1)
        ]
        made.chain(index).append(Segment(frames, Checkpoint(10 * len(frames), b"", "", ""), {}))
    return made


def made_up_run(folder, chains, carbons=3, name="made up", residue="ALK"):
    """An alkane whose potential energy follows the given series, and so does its size."""
    _, topology, positions, _ = alkane(carbons)
    next(topology.residues()).name = residue
    trajectories = [in_nanometers(positions) * (1 + values[:, None, None] / 100) for values in chains]
    return stored_run(folder, topology, trajectories, chains, name)


def turning_butane(folder, chains):
    """Butane whose torsion follows the given series of degrees, give or take ten."""
    _, topology, positions, _ = alkane(4)
    noisy = [degrees + 10 * correlated(len(degrees), 0, 100 + seed) for seed, degrees in enumerate(chains)]
    trajectories = [twisted(topology, in_nanometers(positions), {(0, 1, 2, 3): angles}) for angles in noisy]
    return stored_run(folder, topology, trajectories)


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data
