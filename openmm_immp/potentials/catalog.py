"""Choosing a potential by its name, and refusing what it would pass over."""

import warnings
from typing import Any

import openmm

from ..limits import MAX_MOLECULE_ATOMS
from .base import MolecularPotential
from .calculators import CalculatorPotential
from .checks import check_forces, is_indifferent
from .gfnff import GfnForceField
from .learned import Learned
from .mmff import MerckForceField
from .molecule import SmallMolecule
from .tight_binding import METHODS, TightBinding

SOLVENTS = (
    *("acetone", "acetonitrile", "aniline", "benzaldehyde", "benzene", "ch2cl2", "chcl3", "cs2", "dioxane"),
    *("dmf", "dmso", "ethanol", "ether", "ethylacetate", "furane", "hexadecane", "hexane", "methanol"),
    *("nitromethane", "octanol", "phenol", "thf", "toluene", "water", "woctanol"),
)
"""Those with ALPB parameters. On any other name, GFN-FF's library ends the process."""
_SYNONYMS = {
    "h2o": "water",
    "chloroform": "chcl3",
    "dichloromethane": "ch2cl2",
    "dcm": "ch2cl2",
    "diethylether": "ether",
    "furan": "furane",
    "tetrahydrofuran": "thf",
    "mmff": "mmff94",
    "gfn-ff": "gfnff",
    "gfn1": "gfn1-xtb",
    "gfn2": "gfn2-xtb",
}
_HEAVIEST_GFN_ELEMENT = 86


def create_potential(
    potential: Any, molecule: SmallMolecule, solvent: str | None = None, *, check: bool = True
) -> MolecularPotential:
    """The potential of this name, or of this ASE calculator, for one molecule.

    With `check`, about five calls show that it has a value there, and that its forces fit its energy.
    """
    name, solvent = checked_choice(potential, solvent)
    numbers, charge, spin = molecule.numbers, molecule.charge, molecule.spin
    if len(numbers) > MAX_MOLECULE_ATOMS:
        raise ValueError(f"a potential takes up to {MAX_MOLECULE_ATOMS:,} atoms, not {len(numbers):,}")
    if name in ("gfnff", *METHODS) and max(numbers) > _HEAVIEST_GFN_ELEMENT:
        raise ValueError(f"--potential {name} ends at radon, and this molecule has element {max(numbers)}")
    if name in ("mmff94", "gfnff") and spin:
        raise ValueError(_no_account(name, "--spin", spin))
    if name == "mmff94":
        return MerckForceField.of(molecule)  # OpenMM derives its forces from its energy.
    made: MolecularPotential
    if name is None:
        made = CalculatorPotential(potential, numbers, charge, spin)
    elif name == "gfnff":
        made = GfnForceField.of(molecule, solvent)
    elif name in METHODS:
        made = TightBinding(METHODS[name], numbers, charge, spin, solvent)
    else:
        made = Learned(name, numbers, charge, spin)
    try:
        if check:
            check_forces(made, molecule.positions)
        if isinstance(made, Learned):
            _check_model_electrons(made, molecule)
        elif isinstance(made, CalculatorPotential):
            _check_calculator_electrons(made, molecule)
    except openmm.OpenMMException as error:
        elements = ", ".join(sorted({atom.GetSymbol() for atom in molecule.mol.GetAtoms()}))
        raise ValueError(f"--potential {name} fails on this molecule of {elements}: {error}") from error
    return made


def checked_choice(potential: Any, solvent: str | None) -> tuple[str | None, str | None]:
    """The usual names of a potential and its solvent. A calculator has none. No molecule is needed."""
    if not isinstance(potential, str) and not hasattr(potential, "get_potential_energy"):
        raise TypeError(f"the potential must be a name or an ASE calculator, not {type(potential).__name__}")
    name = _usual(potential) if isinstance(potential, str) else None
    if solvent is None or _usual(solvent) in ("none", "vacuum"):
        return name, None
    if name not in ("gfnff", *METHODS):
        raise ValueError(
            f"--solvent goes with gfnff, gfn1-xtb and gfn2-xtb, not with {name or 'an ASE calculator'}"
        )
    if _usual(solvent) not in SOLVENTS:
        raise ValueError(f"unknown --solvent {solvent}: give one of {', '.join(SOLVENTS)}")
    return name, _usual(solvent)


def _usual(name: str) -> str:
    word = str(name).lower().replace(" ", "")
    return _SYNONYMS.get(word, word)


def _no_account(name: str, option: str, value: int) -> str:
    return (
        f"--potential {name} takes no account of {option}, which is {value} for this molecule: "
        "use one that does, such as gfn2-xtb"
    )


def _check_model_electrons(model: Learned, molecule: SmallMolecule) -> None:
    """OpenMM-ML's models pass over a charge or spin that they do not know, so see if the energy responds."""
    name, numbers, charge, spin = model.name, model.numbers, model.charge, model.spin
    for option, value, without in ("--charge", charge, (0, spin)), ("--spin", spin, (charge, 0)):
        if value and is_indifferent(model, Learned(name, numbers, *without), molecule.positions):
            raise ValueError(_no_account(name, option, value))


def _check_calculator_electrons(made: CalculatorPotential, molecule: SmallMolecule) -> None:
    """A calculator may have a charge and a multiplicity of its own, and then passes over the Atoms'."""
    own = getattr(made.calculator, "parameters", None) or {}
    for keys, value in (("charge",), made.charge), (("multiplicity", "mult"), made.spin + 1):
        for key in keys:
            if own.get(key) not in (None, value):
                raise ValueError(f"the calculator has {key}={own[key]}, and the molecule {value}")
    if made.charge and own.get("charge") is None:
        neutral = CalculatorPotential(made.calculator, made.numbers, 0, abs(made.spin - made.charge % 2))
        if is_indifferent(made, neutral, molecule.positions):
            message = f"{made.name} does not read the charge {made.charge} from the Atoms: see that it has it"
            warnings.warn(message, stacklevel=1)
