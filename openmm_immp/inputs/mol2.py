"""MOL2 files. RDKit's own reader refuses GAFF's atom types."""

import re
from collections.abc import Iterable, Iterator

from ..potentials import SmallMolecule
from .drawings import Built
from .electrons import Electrons, whole_sum
from .perception import bare, perceived
from .text import parsing

_SECTION = re.compile(r"^\s*@<TRIPOS>", re.MULTILINE)
_Rows = list[list[str]]


def is_mol2(text: str) -> bool:
    return bool(_SECTION.search(text))


def split_mol2(lines: Iterable[str]) -> Iterator[tuple[str, str]]:
    """The name and text of each molecule."""
    record: list[str] = []
    for line in lines:
        if line.strip().startswith("@<TRIPOS>MOLECULE") and record:
            yield _named(record)
            record = []
        if line.strip() and not line.startswith("#") and (record or _SECTION.match(line)):
            record.append(line)
    yield _named(record)


def _named(record: list[str]) -> tuple[str, str]:
    title = "".join(record[1:2]).strip()
    return "" if re.fullmatch(r"\*+|\d+(\s+\d+)+", title) else title, "\n".join(record)


def read_mol2(text: str, given: Electrons, label: str, notes: list[str]) -> Built:
    with parsing(label, "an MOL2 file"):
        blocks = [[line.split() for line in block.strip().split("\n")] for block in _SECTION.split(text)[1:]]
        sections = {name[0]: rows for name, *rows in blocks}
        atoms, bonds = sections["ATOM"], sections.get("BOND", [])
        counts = [row[:2] for row in sections["MOLECULE"][:2] if all(map(str.isdigit, row))]
        if not counts or list(map(int, counts[-1])) != [len(atoms), len(bonds)][: len(counts[-1])]:
            raise ValueError(f"its {len(atoms)} atoms and {len(bonds)} bonds are not what its header says")
        if any(len(row) < 6 for row in atoms) or any(len(row) < 4 for row in bonds):
            raise ValueError("a line is cut short")
        index = {row[0]: number for number, row in enumerate(atoms)}
        orders = {(index[first], index[second]): kind for _, first, second, kind, *_ in bonds if kind != "nc"}
        points = [list(map(float, row[2:5])) for row in atoms]
        mol = bare([_element_of_type(row[5]) for row in atoms], points, orders if bonds else None)
        charge = _charge(sections)
    molecule = perceived(mol, given, Electrons(charge), label, notes)
    if given.charge is None and not charge:
        _check_neutral(molecule, orders, label)
    return Built(molecule)


def _charge(sections: dict[str, _Rows]) -> int | None:
    """Formal charges come first, since some programs make the partial charges of an ion add up to 0."""
    formal = [int(row[1]) for row in sections.get("UNITY_ATOM_ATTR", []) if row[0].lower() == "charge"]
    return sum(formal) if formal else whole_sum([float(row[8]) for row in sections["ATOM"] if len(row) > 8])


def _check_neutral(molecule: SmallMolecule, orders: dict[tuple[int, int], str], label: str) -> None:
    """A dication may have a neutral Lewis structure too, but with double bonds where the file has none."""
    for (first, second), order in orders.items():
        bond = molecule.mol.GetBondBetweenAtoms(first, second)
        carbons = bond.GetBeginAtom().GetAtomicNum() == bond.GetEndAtom().GetAtomicNum() == 6
        stated = order == "1" and len(set(orders.values())) > 1
        if (
            molecule.has_orders
            and carbons
            and stated
            and bond.GetBondTypeAsDouble() > 1
            and not bond.IsInRing()
        ):
            raise ValueError(
                f"{label} has a single bond between atoms {first + 1} and {second + 1}, which a neutral "
                "molecule would not have: give its --charge"
            )


def _element_of_type(atom_type: str) -> str:
    """SYBYL's types are an element and a suffix, as in C.ar. GAFF's are in lower case, as in ca."""
    if atom_type.islower():
        return atom_type if atom_type in ("cl", "br") else atom_type[0]
    if atom_type.isupper() and "." not in atom_type and len(atom_type) > 1 and atom_type not in ("CL", "BR"):
        raise ValueError(f"the element of the atom type {atom_type} is in doubt: use SYBYL or GAFF types")
    return atom_type.partition(".")[0]
