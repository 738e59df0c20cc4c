"""The z-particle solver: IMMP from OpenMM's own forces and statements, with no Python in a step.

A step has four solves: the thermostat's noise, the positions, the final velocities and the reverse check.
Steps inside a proposal need only the second and the last. Each runs in batches of Chebyshev iterations, with
a sparse approximate inverse that follows the torsions. If a batch falls short, conjugate gradients take over,
at four reads of a device for each iteration.

The Fixman term needs no determinant: each proposal draws a Gaussian field whose energy has the same effect.
Position solves end at 1e-6 of thermal velocities, or 1e-9 at zero friction. In mixed and single precision,
rounding stops them near 1e-4.
"""

from .extended import ExtendedSystem

__all__ = ["ExtendedSystem"]
