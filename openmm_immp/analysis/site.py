"""A site: a slow coordinate, at which a molecule changes its conformation."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Image(NamedTuple):
    """What one symmetry of the molecule makes of a site."""

    columns: tuple[int, ...]
    """Which of the site's measured torsions take the place of its own."""
    sign: int = 1
    """−1 under a reflection."""
    in_place: bool = True
    """Whether the site is mapped onto itself, and not onto an equal one elsewhere in the molecule."""

    def of(self, angles: NDArray[np.floating]) -> NDArray[np.floating]:
        return self.sign * angles[..., self.columns]


@dataclass(frozen=True, eq=False)
class Site:
    """A rotatable bond, an amide, a ring, an amine or a residue's φ and ψ, in all copies of a molecule.

    The C–O bond of an ester or an acid is of the kind "amide": it too is either cis or trans.
    """

    kind: Literal["backbone", "side chain", "bond", "amide", "ring", "amine"]
    label: str
    """Holds names from the user's files."""
    molecule: int
    """Numbers the different molecules. Identical ones share their number."""
    atoms: NDArray[np.int64]
    """An array (copies, torsions, 4). The site's own torsions come first, and then those of its images."""
    bond: tuple[int, ...] = ()
    """The two atoms of the bond that turns, or all those of a ring in order, in the first copy."""
    staggered: bool = False
    """Whether the atoms are tetrahedral, so that a bond is gauche or trans, and a six-ring has chairs."""
    period: float = math.tau
    """π if half a turn of a side chain changes nothing. Other molecules have `images` for that."""
    images: tuple[Image, ...] = (Image((0,)),)
    """One for each symmetry of the molecule, in the same order for all its sites. The first is itself."""
    locked: bool = False
    """Whether the bonds leave it no other state of any weight, as for a trans-fused ring."""
    mostly_trans: bool = False
    """Whether this is a peptide's secondary amide or acid, which is known to be seldom cis."""
    names: tuple[str, ...] = ()
    """The names of a ring's atoms."""
    chairs: tuple[str, str] = ("chair+", "chair−")
    """The names of a six-ring's chairs, with its first torsion positive and negative."""

    renumber: Callable[[NDArray[np.floating]], None] | None = None
    """Prepares the positions of its molecule for measuring, in place."""

    @property
    def width(self) -> int:
        """The number of its own torsions."""
        return len(self.images[0].columns)
