"""The direct solver: z is eliminated, and the penalized mass matrix is factored by compiled code.

`chain.Chain` does the arithmetic of a step, and has two hosts. `driver.Driver` runs it from Python, and asks
the Context for forces alone. `statements.DirectSolver` writes a program that runs it behind a `PythonForce`,
for where there is no Python class: in a copy made through XML, or in a `CompoundIntegrator`.
"""

from .reweighting import fixman_energies

__all__ = ["fixman_energies"]
