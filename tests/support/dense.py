"""The paper's scheme as it is printed: explicit z, multipliers, dense algebra and a general root finder.

It shares no code with the package. Derivatives of coordinates are complex steps.
"""

import numpy as np
import openmm
from scipy.optimize import root

from .chains import internal
from .driving import KT, bind, plain


class Dense:
    def __init__(self, model, fixman_forces, rigid_bonds=True):
        system, penalty, positions = model
        masses = np.array([plain(system.getParticleMass(i)) for i in range(system.getNumParticles())])
        self.inverse_mass = np.repeat(np.divide(1, masses, where=masses > 0, out=np.zeros_like(masses)), 3)
        terms = [c for c in penalty if c.mass > 0]
        constraints = [system.getConstraintParameters(i)[:2] for i in range(system.getNumConstraints())]
        self.terms = [(c.atoms, c.coefficients) for c in terms] + [(pair, None) for pair in constraints]
        self.inverse_weight = np.array([1 / c.mass for c in terms] + [0.0] * len(constraints))
        left_out = [c.rigid and c.kind == "bond" and not rigid_bonds for c in terms]
        self.bare = np.array(left_out + [True] * len(constraints))
        self.wraps = np.array([len(atoms) == 4 and linear is None for atoms, linear in self.terms])
        self.fixman_forces = fixman_forces
        self.context = bind(openmm.CustomIntegrator(1), system, positions).context

    def xi(self, q):
        q = q.reshape(*q.shape[:-1], -1, 3)
        values = [
            internal(atoms, q) if linear is None else (q[..., list(atoms), :] * linear).sum((-1, -2))
            for atoms, linear in self.terms
        ]
        return np.stack(values, axis=-1)

    def jacobian(self, q):
        return self.xi(q + 1e-30j * np.eye(len(q))).imag.T * 1e30

    def gram(self, q):
        jacobian = self.jacobian(q)
        return (jacobian * self.inverse_mass) @ jacobian.T + np.diag(self.inverse_weight)

    def fixman(self, q):
        """The Fixman term of section 3.1, with the constant that makes it vanish with the penalty."""
        gram = self.gram(np.ravel(q))
        log_det = np.linalg.slogdet(gram)[1] - np.linalg.slogdet(gram[self.bare][:, self.bare])[1]
        return KT / 2 * (log_det - np.log(self.inverse_weight[self.inverse_weight > 0]).sum())

    def force(self, q):
        self.context.setPositions(q.reshape(-1, 3))
        force = plain(self.context.getState(getForces=True).getForces(asNumpy=True)).ravel()
        if self.fixman_forces:
            h = 1e-4
            for i, e in enumerate(h * np.eye(len(q))):
                near, far = (self.fixman(q + k * e) - self.fixman(q - k * e) for k in (1, 2))
                force[i] -= (8 * near - far) / (12 * h)
        return force

    def project(self, q, v, u):
        """Impose the hidden constraint on the velocities of q and of z/nu."""
        jacobian = self.jacobian(q)
        multipliers = np.linalg.solve(self.gram(q), jacobian @ v - u)
        return v - self.inverse_mass * (jacobian.T @ multipliers), u + self.inverse_weight * multipliers

    def kinetic(self, q, v):
        v, moving, finite = np.ravel(v), self.inverse_mass > 0, self.inverse_weight > 0
        u = self.jacobian(np.ravel(q)) @ v
        return (
            v[moving] ** 2 @ (1 / self.inverse_mass[moving])
            + u[finite] ** 2 @ (1 / self.inverse_weight[finite])
        ) / 2

    def run(self, q, v, dt, steps):
        q, v = np.ravel(q), np.ravel(v)
        z, u, force = self.xi(q), self.jacobian(q) @ v, self.force(q)
        for _ in range(steps):
            v, u = self.project(q, v + dt / 2 * self.inverse_mass * force, u)
            push = self.inverse_mass[:, None] * self.jacobian(q).T

            def gap(multipliers, q=q, z=z, v=v, u=u, push=push):
                miss = (
                    self.xi(q + dt * (v - push @ multipliers))
                    - z
                    - dt * (u + self.inverse_weight * multipliers)
                )
                return np.where(self.wraps, (miss + np.pi) % (2 * np.pi) - np.pi, miss)

            multipliers = root(gap, np.zeros(len(z)), tol=1e-14).x
            assert np.abs(gap(multipliers)).max() < 1e-12
            v, u = v - push @ multipliers, u + self.inverse_weight * multipliers
            q, z = q + dt * v, z + dt * u
            force = self.force(q)
            v, u = self.project(q, v + dt / 2 * self.inverse_mass * force, u)
        return q.reshape(-1, 3), v.reshape(-1, 3)

    def thermal_velocities(self, q, seed):
        random = np.random.default_rng(seed)
        v, u = (
            np.sqrt(KT * w) * random.normal(size=len(w)) for w in (self.inverse_mass, self.inverse_weight)
        )
        return self.project(np.ravel(q), v, u)[0].reshape(-1, 3)
