"""What a driver counts for its integrator. The program keeps its own counts, in its variables."""

from collections import Counter
from dataclasses import dataclass, field

from ..core.bias import ErrorSums


@dataclass
class Tally:
    evaluations: Counter[int] = field(default_factory=Counter)
    """Force calls, by their mask of force groups."""
    errors: ErrorSums = field(default_factory=ErrorSums)
    """Of a run that is not exact."""
