"""The total charge and the unpaired electrons, from options and from the fields in which files state them."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

_CHARGE_KEYS = ("charge", "chrg", "totalcharge", "netcharge", "formalcharge", "pubchemtotalcharge")
_MULTIPLICITY_KEYS = ("multiplicity", "mult", "spinmultiplicity", "spinmult")
_UNPAIRED_KEYS = ("uhf", "unpaired", "unpairedelectrons")
_WHOLE = 0.1
"""How far a sum of partial charges may lie from a whole number."""


class Electrons(NamedTuple):
    """None is what was left unsaid."""

    charge: int | None = None
    spin: int | None = None
    """The number of unpaired electrons."""

    def over(self, stated: "Electrons") -> "Electrons":
        """These in place of what a file says. A file's spin holds only for its own charge."""
        other_charge = self.charge is not None and self.charge != (stated.charge or 0)
        spin = stated.spin if self.spin is None and not other_charge else self.spin
        return Electrons(stated.charge if self.charge is None else self.charge, spin)

    @property
    def any(self) -> bool:
        return self != (None, None)


def stated_in(fields: Mapping[str, Any], protons: int, notes: list[str]) -> Electrons:
    """Read fields such as `charge` and `multiplicity`, however they are spelled."""
    plain = {re.sub(r"[^a-z]", "", str(key).lower()): value for key, value in fields.items()}

    def number(keys: tuple[str, ...], lowest: int | None = None) -> int | None:
        for key in filter(plain.__contains__, keys):
            try:
                value = float(str(plain[key]).replace("−", "-"))
                if abs(value - round(value)) < 1e-3 and (lowest is None or value >= lowest):
                    return round(value)
            except (ValueError, OverflowError):
                pass
            raise ValueError(f"its {key} cannot be {plain[key]}: mend that, or give --charge and --spin")
        return None

    charge, multiplicity = number(_CHARGE_KEYS), number(_MULTIPLICITY_KEYS, 1)
    spin = number(_UNPAIRED_KEYS, 0) if multiplicity is None else multiplicity - 1
    if spin is None and (value := number(("spin",), 0)) is not None:
        # Programs mean the multiplicity or the unpaired electrons, and only one fits the electron count.
        spin = max(0, value - (protons - (charge or 0) - value) % 2)
        notes.append(f"says spin={value}, which is taken for {spin} unpaired electrons")
    return Electrons(charge, spin)


def whole_sum(values: Any) -> int | None:
    """The total of charges or moments on atoms, unless all are zero or it is no whole number."""
    total = float(sum(values))
    return round(total) if any(values) and abs(total - round(total)) < _WHOLE else None


def protons_of(mol: Any) -> int:
    return sum(atom.GetAtomicNum() for atom in mol.GetAtoms())
