"""Per-DOF expressions that tell the atoms from the z-particles.

An extended velocity holds w = dq/dt on the atoms and u = dz/dt in the slots. The variable `traits` holds
the number of the axis on an atom, and the inverse mass W⁻¹ in a slot, which is 0 if that is rigid or empty.

No per-DOF expression may divide 1 by something: in mixed precision OpenMM does that in single precision.
"""

from .layout import LIGHTEST_ATOM

IS_ATOM = f"step(m-{LIGHTEST_ATOM})"

LARGEST = 1e6
"""No working value in `x` is larger. Nor is one NaN, for which the CPU platform raises an exception."""


def either(on_atoms: object, on_z: object) -> str:
    """A per-DOF expression with one value on the atoms and another on the z-particles."""
    return f"select({IS_ATOM}, {on_atoms}, {on_z})"


def bounded(expression: str, limit: float = LARGEST) -> str:
    """The expression, or the limit where it is NaN or beyond ± the limit."""
    return f"select(step({limit}-abs({expression})), {expression}, {limit})"


def kinetic_energy(velocity: str) -> str:
    """The terms of the kinetic energy of an extended velocity."""
    half_square = f"({velocity})^2/2"
    return either(f"m*{half_square}", f"select(traits, {half_square}/traits, 0)")


THERMAL_VELOCITY = f"sqrt({either('kT/m', 'kT*traits')})*gaussian"
"""A draw from the Maxwell law of the extended space, without its constraints."""
