"""The thermostat and the two halves of the constrained leapfrog (`e:immpscheme`), on frames."""

from .constraints import kinetic_energy, project, solve_drift
from .geometry import difference
from .impulses import add_noise, exact_damping, midpoint_damping, push, remove_drift
from .jit import kernel
from .layout import NO_ROW
from .metric import FINE, update
from .noise import fill_gaussian
from .state import complete
from .vectors import copy
from .workspace import Frame, Workspace

NOT_SOLVED, NOT_REVERSIBLE = -1, -2


@kernel
def inner_energy(work: Workspace, frame: Frame) -> float:
    """The part of H_IMMP that OpenMM does not know: kinetic energy and the Fixman term."""
    now = work.registers[0]
    fixman = now.kT * frame.log_det[0] / 2 if work.fixman_energy else 0.0
    return kinetic_energy(work.layout, now.penaltyScale, frame.motion) + fixman


@kernel
def thermalize(work: Workspace, frame: Frame, spare: Frame, seed: float) -> None:
    """Friction and noise for the length of a proposal. Both rules keep the penalized Maxwell law exactly."""
    now, layout = work.registers[0], work.layout
    time, scale, metric = now.dt * work.steps_per_proposal, now.penaltyScale, frame.metric
    if now.friction > 0 or now.zFriction > 0:
        atoms = z = exact_damping(now.friction, time, now.kT)
        if now.zFriction >= 0:
            atoms = midpoint_damping(now.friction, time, now.kT)
            z = midpoint_damping(now.zFriction, time, now.kT)
            scale *= (2 + now.zFriction * time) / (2 + now.friction * time)
            metric = spare.metric
            copy(frame.metric.q, metric.q)
            update(layout, metric, scale, work.floors)
        fill_gaussian(seed, work.noise)
        add_noise(layout, now.penaltyScale, work.noise, atoms, z, frame.motion)
        project(layout, metric, scale, frame.motion)
    if now.fixCenter:
        remove_drift(layout.mass, frame.motion.v)


@kernel
def drift(work: Workspace, old: Frame, new: Frame) -> int:
    """Kick by half a step and move. `new` gets the positions, and the velocities of mid-step.

    Return the iterations taken, `NOT_SOLVED` or `NOT_REVERSIBLE`.
    """
    now, layout, half = work.registers[0], work.layout, work.half
    dt, scale, (w, u) = now.dt, now.penaltyScale, new.motion
    copy(old.motion.v, half.v)
    copy(old.motion.u, half.u)
    push(layout.mass, dt / 2, old.force, old.fixman_force, half.v)
    project(layout, old.metric, scale, half)
    iterations = solve_drift(layout, old.metric, scale, dt, half, new.motion, work.scratch, False)
    if iterations < 0:
        return NOT_SOLVED
    for i in range(len(w)):
        new.metric.q[i] = old.metric.q[i] + dt * w[i]
    status, _, new.log_det[0] = update(layout, new.metric, scale, work.floors)
    if status != FINE or complete(work, new) != FINE:
        return NOT_SOLVED
    before, after = old.metric.pose, new.metric.pose
    for term in range(len(u)):
        if layout.terms.row[term] == NO_ROW:
            i = 2 * term
            u[term] = difference(
                layout.terms.kind[term], (after[i], after[i + 1]), (before[i], before[i + 1])
            )
            u[term] /= dt
    copy(w, work.reverse.v)
    project(layout, new.metric, scale, new.motion)
    if work.check_reversibility:
        # The reverse step's first kick undoes this step's last, so no force is needed.
        for i in range(len(w)):
            half.v[i] = -w[i]
        for term in range(len(u)):
            half.u[term] = -u[term]
        if solve_drift(layout, new.metric, scale, dt, half, work.reverse, work.scratch, True) < 0:
            return NOT_REVERSIBLE
    return iterations


@kernel
def kick(work: Workspace, frame: Frame) -> None:
    """The last half kick, with the frame's new force."""
    now = work.registers[0]
    push(work.layout.mass, now.dt / 2, frame.force, frame.fixman_force, frame.motion.v)
    project(work.layout, frame.metric, now.penaltyScale, frame.motion)
