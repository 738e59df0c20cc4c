"""When a solve has converged. Each tolerance is a global variable that bounds a squared norm.

=========  ===============================================================================================
`exact`    the residual of the position constraint
`tight`    the residual of a projection
`loose`    that of a projection that is wanted for its kinetic energy, whose error is of second order
`same`     twice the kinetic energy of any one component by which two equal solutions differ
=========  ===============================================================================================
"""

from ..program.statements import Statements
from .layout import ParticleLayout
from .preconditioner import Spectrum
from .terms import either

# Root-mean-square residuals, relative to thermal velocities. Rounding errors can set a higher floor.
_WITH_FRICTION = 1e-6
_DETERMINISTIC = 1e-9
_SAME = 0.01
_KINETIC_ERROR = 2e-5
"""The most that a `loose` projection adds to the kinetic energy of the whole system, in kT."""

_LENGTH = 0.1
"""The distance, in nm, over which a coordinate's gradient is taken to change."""
_COLDEST = 0.1
"""Velocities are judged against a kT of at least this many kJ/mol."""


class Tolerances:
    def __init__(self, layout: ParticleLayout, spectrum: Spectrum) -> None:
        self._freedom = 3 * int((layout.masses > 0).sum())
        self._lightest = min(filter(None, layout.masses[layout.hosts].tolist()), default=1.0)
        self._rounding = sum(
            slot.measurement.rounding**2 / (slot.measurement.gram or slot.weight**-2) for slot in layout.slots
        )
        # A residual r adds rᵀA⁻¹r/2. Where a gradient vanishes, A is no more than the softness.
        softest = min([spectrum.softest, *(slot.softness for slot in layout.slots if slot.softness)])
        self.loosest = f"({2 * _KINETIC_ERROR * softest!r}*thermal*min(1, give))"
        """What `loose` is with friction, unless `tight` is larger."""

    def relative(self, residual: float) -> str:
        """The squared norm of a residual whose components have this size, relative to thermal velocities."""
        return f"({self._freedom * residual**2!r}*thermal)"

    def declare(self, code: Statements) -> None:
        code.scalars("epsilon", "thermal", "stride", "probe", "exact", "tight", "loose", "same")

    def write(self, code: Statements) -> None:
        """Follow the precision `epsilon` and the temperature, or the atoms' speed if that is far higher."""
        code.sum("thermal", either("m*v0*v0", 0))
        code.set("thermal", f"max(max(kT, {_COLDEST}), thermal/{16 * self._freedom})")
        code.set("stride", f"{_LENGTH}*sqrt({self._lightest!r}/thermal)")
        code.set("probe", "stride*epsilon^(1/3)")
        wanted = f"select(friction, {self.relative(_WITH_FRICTION)}, {self.relative(_DETERMINISTIC)})"
        for name, span in ("tight", "2*probe"), ("exact", "dt"):
            code.set(name, f"max({wanted}, {self._rounding!r}*(2*epsilon/({span}))^2)")
        code.set("loose", f"max(tight, select(friction, {self.loosest}, 0))")
        code.set("same", f"max(thermal*{_SAME}^2, 1e4*exact/{self._freedom})")
