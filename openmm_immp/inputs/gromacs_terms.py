"""The terms of a GROMACS molecule, with every parameter and exclusion written out by GROMACS' own rules.

OpenMM's reader has other rules. It takes the last dihedral type that fits, not the closest, and builds
1-4 terms from the bonds, not from [ pairs ]. Given a molecule in this form, it has nothing left to choose.
"""

import math
from collections import defaultdict
from itertools import product

from .gromacs_text import MOLECULE_SECTIONS, GromacsError, MoleculeType, Rows, unbuilt

_TERMS = {  # the atoms of a term, the section of its types, and its functions that OpenMM builds
    "bonds": (2, "bondtypes", "12"),
    "constraints": (2, "constrainttypes", "12"),
    "pairs": (2, "pairtypes", "1"),
    "angles": (3, "angletypes", "125"),
    "dihedrals": (4, "dihedraltypes", "123459"),
}
_PARAMETERS = {("constraints", "1"): 1, ("constraints", "2"): 1, ("angles", "5"): 4}
_PARAMETERS |= {("dihedrals", kind): count for kind, count in zip("123459", (3, 2, 6, 3, 4, 3), strict=True)}
_SITE_FUNCTIONS = {"virtual_sites2": (3, "1"), "virtual_sites3": (4, "134")}

Pair = tuple[int, int]


class ParameterTables:
    def __init__(self, shared: dict[str, Rows]) -> None:
        if len(shared["defaults"]) != 1:
            raise GromacsError(f"needs one line of [ defaults ], and has {len(shared['defaults'])}")
        given = shared["defaults"][0]
        padded = given + ["1", "1", "no", "1", "1", "12"][len(given) :]
        function, self.rule, generates, self.fudge, coulomb, power = padded[:6]
        if function != "1" or self.rule not in ("1", "2", "3") or float(power) != 12:
            raise GromacsError(unbuilt("[ defaults ] with no plain Lennard-Jones potential"))
        self.generates = generates.lower().startswith("y")
        self.defaults = ["1", self.rule, "yes" if self.generates else "no", self.fudge, coulomb]
        self.atom_types = {row[0]: row for row in shared["atomtypes"]}
        self.overrides = {_either_way(row[:2]): row for row in shared["nonbond_params"]}
        self._maps = shared["cmaptypes"]
        self._types: dict[tuple[str, str, tuple[str, ...]], tuple[int, Rows]] = {}
        for section, (size, source, _) in _TERMS.items():
            for row in shared[source]:
                self._add_type(section, size, row)

    def _add_type(self, section: str, size: int, row: list[str]) -> None:
        if section == "dihedrals" and len(row[2]) == 1 and row[2].isdigit():
            row = ([row[0], "X", "X", row[1]] if row[2] == "2" else ["X", *row[:2], "X"]) + row[2:]
        key = (section, _family(section, row[size]), _either_way(row[:size]))
        _, rows = self._types.setdefault(key, (len(self._types), []))
        if row[size] != "9":
            rows.clear()
        if not any(list(map(float, old)) == list(map(float, row[size + 1 :])) for old in rows):
            rows.append(row[size + 1 :])

    def written_out(self, kind: MoleculeType) -> tuple[dict[str, Rows], set[Pair]]:
        """The molecule's sections, and its pairs of atoms, from 0, that have no ordinary nonbonded terms."""
        sections, atoms = dict(kind.sections), kind.sections["atoms"]
        for name in sections.keys() - set(MOLECULE_SECTIONS):
            raise GromacsError(unbuilt(f"a section [ {name} ]"))
        if [row[0] for row in atoms] != [str(number) for number in range(1, len(atoms) + 1)]:
            raise GromacsError(f"does not number the [ atoms ] of {kind.name} from 1 without a gap")
        for row in atoms:
            if row[1] not in self.atom_types:
                raise GromacsError(f"has no [ atomtypes ] entry for {row[1]}")
            if (
                self.atom_types[row[1]][self._kind_column(row[1])].upper() == "S"
                or self._contact(row[1])[0] < 0
            ):
                raise GromacsError(
                    unbuilt(f"the [ atomtypes ] entry {row[1]}, a shell or with a negative size")
                )
        for section, (size, functions) in _SITE_FUNCTIONS.items():
            for row in sections.get(section, []):
                _check_function(section, row[size], functions)
        for section in _TERMS:
            rows = kind.sections[section]
            sections[section] = [term for row in rows for term in self._terms(section, row, kind)]
        sections["cmap"] = [self._correction_map(row, atoms) for row in kind.sections["cmap"]]
        excluded = _excluded_pairs(sections, kind)
        listed = [_pair(row) for row in sections["pairs"]]
        if len(set(listed)) < len(listed) or not excluded.issuperset(listed):
            raise GromacsError(
                unbuilt(f"[ pairs ] in {kind.name} that stand twice, or that are not excluded")
            )
        sections["exclusions"] = [[str(first + 1), str(second + 1)] for first, second in sorted(excluded)]
        return sections, excluded

    def _terms(self, section: str, row: list[str], kind: MoleculeType) -> Rows:
        size, source, functions = _TERMS[section]
        members, function, given = row[:size], "".join(row[size : size + 1]) or "1", row[size + 1 :]
        _check_function(section, function, functions)
        atoms = kind.sections["atoms"]
        needed = _PARAMETERS.get((section, function), 2)
        if (
            len(members) < size
            or not all(0 < int(atom) <= len(atoms) for atom in members)
            or 0 < len(given) < needed
        ):
            raise GromacsError(f"has a damaged line in [ {section} ] of {kind.name}: {' '.join(row)}")
        if given:
            return [row]
        types = [atoms[int(atom) - 1][1] for atom in members]
        if section != "pairs":
            types = list(map(self._bonded_type, types))
        found = self._look_up(section, function, types)
        if found is None and section == "pairs" and self.generates:
            # With no [ nonbond_params ], OpenMM generates the same.
            found = [self._generated(*types) if self.overrides else []]
        if found is None:
            raise GromacsError(f"has no [ {source} ] entry for {' '.join(types)}, which {kind.name} needs")
        return [[*members, function, *values] for values in found]

    def _correction_map(self, row: list[str], atoms: Rows) -> list[str]:
        """The first type that fits. It may name a residue too, as in N-ALA or N-*."""
        members = [atoms[int(atom) - 1] for atom in row[:5]]
        names = [(self._bonded_type(atom[1]), atom[3]) for atom in members]
        allowed = [(name, f"{name}-*", f"{name}-{residue}") for name, residue in names]
        for entry in self._maps:
            if all(name in forms for name, forms in zip(entry, allowed, strict=False)):
                return row[:5] + entry[5:]
        raise GromacsError(f"has no [ cmaptypes ] entry for {' '.join(forms[2] for forms in allowed)}")

    def _look_up(self, section: str, function: str, types: list[str]) -> Rows | None:
        """Of the types that fit, the first of those with the fewest wildcards."""
        patterns = product(*([name, "X"] if section == "dihedrals" else [name] for name in types))
        keys = ((section, _family(section, function), _either_way(pattern)) for pattern in patterns)
        fitting = [(key[2].count("X"), *self._types[key]) for key in keys if key in self._types]
        return min(fitting)[2] if fitting else None

    def _generated(self, first: str, second: str) -> list[str]:
        (v1, w1), (v2, w2) = self._contact(first), self._contact(second)
        v, w = (v1 + v2) / 2 if self.rule == "2" else math.sqrt(v1 * v2), math.sqrt(w1 * w2)
        if override := self.overrides.get(_either_way([first, second])):
            v, w = map(float, override[3:5])
        return [repr(float(self.fudge) * v if self.rule == "1" else v), repr(float(self.fudge) * w)]

    def _kind_column(self, name: str) -> int:
        """Where the particle type stands, after a bonded type and an atomic number that may be left out."""
        row = self.atom_types[name]
        return next((column for column in (5, 3) if len(row[column]) == 1 and row[column].isalpha()), 4)

    def _contact(self, name: str) -> tuple[float, float]:
        row, column = self.atom_types[name], self._kind_column(name)
        return float(row[column + 1]), float(row[column + 2])

    def _bonded_type(self, name: str) -> str:
        row, column = self.atom_types[name], self._kind_column(name)
        return row[1] if column == 5 or (column == 4 and row[1][0].isalpha()) else name

    def plain_type(self, name: str) -> list[str]:
        """A row whose columns OpenMM cannot mistake, as it does with a mass or charge of one digit."""
        row, column = self.atom_types[name], self._kind_column(name)
        number = [str(self.atomic_number(name))] if self.atomic_number(name) else []
        return [name, "any", *number, *(repr(float(x)) for x in row[column - 2 : column]), *row[column:][:3]]

    def mass(self, atom: list[str]) -> float:
        return float(atom[7] if len(atom) > 7 else self.atom_types[atom[1]][self._kind_column(atom[1]) - 2])

    def atomic_number(self, name: str) -> int:
        """Or 0, where the type states none."""
        row, column = self.atom_types[name], self._kind_column(name)
        return int(row[column - 3]) if column > 3 and row[column - 3].isdigit() else 0


def chemical_bonds(sections: dict[str, Rows]) -> list[Pair]:
    return [
        _pair(row) for row in sections["bonds"] + [row for row in sections["constraints"] if row[2] == "1"]
    ]


def _excluded_pairs(sections: dict[str, Rows], kind: MoleculeType) -> set[Pair]:
    around = defaultdict(set)
    for first, second in chemical_bonds(sections):
        around[first].add(second)
        around[second].add(first)
    excluded = {_pair([row[0], other]) for row in sections.get("exclusions", []) for other in row[1:]}
    for atom in list(around):
        reached = front = {atom}
        for _ in range(min(kind.excluded_bonds, len(around))):
            front = {other for member in front for other in around[member]} - reached
            reached = reached | front
        excluded.update((atom, other) for other in reached if other > atom)
    if not all(first >= 0 and second < len(kind.sections["atoms"]) for first, second in excluded):
        raise GromacsError(f"has [ exclusions ] for an atom that {kind.name} does not have")
    return {(first, second) for first, second in excluded if first != second}


def _check_function(section: str, function: str, built: str) -> None:
    if function not in tuple(built):
        raise GromacsError(unbuilt(f"[ {section} ] of function {function}"))


def _family(section: str, function: str) -> str:
    return "1" if (section, function) == ("dihedrals", "9") else function


def _either_way(names: list[str] | tuple[str, ...]) -> tuple[str, ...]:
    return min(tuple(names), tuple(names[::-1]))


def _pair(row: list[str]) -> Pair:
    first, second = sorted(int(atom) - 1 for atom in row[:2])
    return first, second
