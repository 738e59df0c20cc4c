"""A small molecule is read as the species that its file states, in every format, or is refused."""

import gzip
import itertools
import pickle
import re
import warnings
from pathlib import Path

import ase
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rdkit import Chem
from rdkit.Chem import AllChem
from scipy.spatial.distance import cdist
from support.runs import model_of, refusal_of, run, saved, summary_of

from openmm_immp.inputs.molecules import list_entries, read_molecules
from openmm_immp.runs import sample
from openmm_immp.runs.model import describe_model


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def embedded(smiles, seed=1):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    assert AllChem.EmbedMolecule(mol, randomSeed=seed) == 0
    AllChem.UFFOptimizeMolecule(mol)
    return mol


def record_of(source, **options):
    (record,) = read_molecules(source, **options)
    return record


def state_of(source, **options):
    record = record_of(source, **options)
    assert record.molecule, record.cause
    return len(record.molecule.numbers), record.molecule.charge, record.molecule.spin


def smiles_of(molecule):
    return Chem.MolToSmiles(Chem.RemoveHs(molecule.mol))


def rows_of(mol):
    return [
        (a.GetSymbol(), *x) for a, x in zip(mol.GetAtoms(), mol.GetConformer().GetPositions(), strict=True)
    ]


def unlabelled(mol):
    """An SDF file with every atom and bond, and no charge or radical."""
    lines = [line for line in Chem.MolToMolBlock(mol).split("\n") if line[:6] not in ("M  CHG", "M  RAD")]
    return "\n".join(
        line[:34] + " 0" + "  0" * 5 if re.match(r".{31}[A-Z].{30}", line) else line for line in lines
    )


def xyz(mol, comment="", row="{} {:.4f} {:.4f} {:.4f}"):
    return "\n".join([str(mol.GetNumAtoms()), comment, *(row.format(*each) for each in rows_of(mol)), ""])


def mol2(mol, charges="formal"):
    lines = [
        "@<TRIPOS>MOLECULE",
        "ligand",
        f"{mol.GetNumAtoms()} {mol.GetNumBonds()}",
        "SMALL",
        "USER_CHARGES",
    ]
    lines.append("@<TRIPOS>ATOM")
    share = Chem.GetFormalCharge(mol) / mol.GetNumAtoms() if charges == "partial" else 0
    lines += [
        f"{n} {s} {x:.4f} {y:.4f} {z:.4f} {s} 1 LIG {share:.4f}"
        for n, (s, x, y, z) in enumerate(rows_of(mol), 1)
    ]
    if charges == "formal":
        lines.append("@<TRIPOS>UNITY_ATOM_ATTR")
        lines += [
            f"{a.GetIdx() + 1} 1\ncharge {a.GetFormalCharge()}" for a in mol.GetAtoms() if a.GetFormalCharge()
        ]
    lines.append("@<TRIPOS>BOND")
    for bond in mol.GetBonds():
        order = "ar" if bond.GetIsAromatic() else int(bond.GetBondTypeAsDouble())
        lines.append(f"{bond.GetIdx() + 1} {bond.GetBeginAtomIdx() + 1} {bond.GetEndAtomIdx() + 1} {order}")
    return "\n".join(lines) + "\n"


def mmcif(mol):
    columns = "group_PDB id type_symbol label_atom_id label_alt_id label_comp_id label_asym_id label_seq_id "
    columns += "Cartn_x Cartn_y Cartn_z pdbx_formal_charge"
    lines = ["data_ligand", "loop_", *(f"_atom_site.{name}" for name in columns.split())]
    for atom, (symbol, x, y, z) in zip(mol.GetAtoms(), rows_of(mol), strict=True):
        number, charge = atom.GetIdx() + 1, atom.GetFormalCharge() or "?"
        lines.append(
            f'''HETATM {number} {symbol} "{symbol}{number}'" . LIG A 1 {x:.3f} {y:.3f} {z:.3f} {charge}'''
        )
    return "\n".join(lines) + "\n#\n"


def atoms_of(mol, **keywords):
    return ase.Atoms([row[0] for row in rows_of(mol)], mol.GetConformer().GetPositions(), **keywords)


WRITERS = {  # Each gives the input, and the options that its format needs.
    "sdf": lambda mol, q, s: (saved(Chem.MolToMolBlock(mol)), {}),
    "v3000": lambda mol, q, s: (saved(Chem.MolToV3KMolBlock(mol)), {}),
    "sdf and options": lambda mol, q, s: (saved(unlabelled(mol)), {"charge": q, "spin": s}),
    "sdf and fields": lambda mol, q, s: (
        saved(f"{unlabelled(mol)}> <total_charge>\n{q}\n\n> <Multiplicity>\n{s + 1}\n\n$$$$\n"),
        {},
    ),
    "mol2": lambda mol, q, s: (saved(mol2(mol)), {"spin": s or None}),
    "mol2, partial": lambda mol, q, s: (saved(mol2(mol, "partial")), {"spin": s or None}),
    "xyz": lambda mol, q, s: (saved(xyz(mol, f"charge={q} multiplicity={s + 1}")), {}),
    "xyz, two numbers": lambda mol, q, s: (saved(xyz(mol, f"{q} {s + 1}")), {}),
    "xyz, spin as 2S": lambda mol, q, s: (saved(xyz(mol, f"charge: {q}, spin: {s}")), {}),
    "pdb": lambda mol, q, s: (saved(Chem.MolToPDBBlock(mol)), {"spin": s or None}),
    "mmcif": lambda mol, q, s: (saved(mmcif(mol)), {"spin": s or None}),
    "rdkit": lambda mol, q, s: (mol, {}),
    "ase": lambda mol, q, s: (atoms_of(mol, info={"charge": q, "spin": s + 1}), {}),
}
GROUPS = [
    "C",
    "O",
    "[O-]",
    "[NH3+]",
    "C(=O)[O-]",
    "[CH2]",
    "[O]",
    "F",
    "C#N",
    "[N+](=O)[O-]",
    "[S-]",
    "[n+]2ccccc2",
]


@settings(max_examples=12, phases=["generate"])
@given(
    st.sampled_from(GROUPS),
    st.sampled_from(GROUPS),
    st.sampled_from(["C", "C/C=C/C", "Cc1ccccc1C"]),
    st.randoms(),
)
def test_any_charge_and_spin_in_any_format_and_order(first, second, linker, random):
    smiles = f"[C@H](C{first})(Cl){linker}{second}"
    mol = embedded(smiles)
    mol = Chem.RenumberAtoms(mol, random.sample(range(mol.GetNumAtoms()), mol.GetNumAtoms()))
    charge, spin = Chem.GetFormalCharge(mol), sum(atom.GetNumRadicalElectrons() for atom in mol.GetAtoms())
    bonds = {frozenset((bond.GetBeginAtomIdx(), bond.GetEndAtomIdx())) for bond in mol.GetBonds()}
    for kind, write in WRITERS.items():
        source, options = write(mol, charge, spin)
        record = record_of(source, **options)
        if record.molecule is None:
            assert (kind[:7], spin > 0) == ("sdf and", True), (kind, record.cause)
            assert "--charge" in record.cause
            continue
        found = record.molecule
        assert found.numbers == tuple(atom.GetAtomicNum() for atom in mol.GetAtoms()), kind
        assert (found.charge, found.spin, set(map(frozenset, found.bonds))) == (charge, spin, bonds), kind
        np.testing.assert_allclose(10 * found.positions, mol.GetConformer().GetPositions(), atol=1e-3)
        assert spin or smiles_of(found) == Chem.CanonSmiles(smiles), kind
    written = Chem.MolToSmiles(Chem.RemoveHs(mol), canonical=False)
    found = record_of(written).molecule
    assert (smiles_of(found), found.charge, found.spin) == (Chem.CanonSmiles(written), charge, spin)


@pytest.mark.parametrize(
    "smiles",
    [
        *("CN=[N+]=[N-]", "CC#[N+][O-]", "[C-]#[N+]C", "CS(=O)(=O)[N-]C(C)=O", "C[S+](C)C", "C[C+](C)C"),
        *("COP(=O)([O-])[O-]", "Cn1cnc2c1c(=O)n(C)c(=O)n2C", "[O-][n+]1ccsc1", "F[B-](F)(F)F", "C[S@](=O)CC"),
    ],
)
def test_bond_orders_and_formal_charges_follow_from_the_atoms(smiles):
    mol = embedded(smiles)
    found = record_of(atoms_of(mol), charge=Chem.GetFormalCharge(mol)).molecule
    assert Chem.MolToInchi(found.mol) == Chem.MolToInchi(mol)


def test_a_dication_with_a_neutral_lewis_structure_is_not_taken_for_that():
    diquat = embedded("C[n+]1ccccc1-c1cccc[n+]1C")
    assert state_of(saved(mol2(diquat))) == (28, 2, 0)
    assert "give its --charge" in record_of(saved(mol2(diquat, charges=None))).cause
    assert state_of(saved(mol2(diquat, charges=None)), charge=2) == (28, 2, 0)


@pytest.mark.parametrize(("code", "spin"), [(1, 0), (3, 2)])
def test_a_carbene_is_the_singlet_or_triplet_that_the_file_says(code, spin):
    mol = embedded("Cl[C]Cl")
    old = re.sub(r"(M  RAD  1   2)   \d", rf"\1   {code}", Chem.MolToMolBlock(mol))
    new = re.sub(r"RAD=\d", f"RAD={code}", Chem.MolToV3KMolBlock(mol))
    assert state_of(saved(old)) == state_of(saved(new)) == (3, 0, spin)


def test_a_radical_in_the_charge_column_gets_no_hydrogen():
    assert state_of(saved(unlabelled(embedded("C[O]")).replace("O   0  0", "O   0  4"))) == (5, 0, 1)


@pytest.mark.parametrize(
    ("smiles", "options", "state"),
    [
        ("C[CH]C", {"spin": 1}, (10, 0, 1)),
        ("C[CH]C", {}, (11, 0, 0)),
        ("FC(F)(F)C(=O)[O-]", {"charge": -1}, (7, -1, 0)),
        ("C[NH+](C)CC(=O)[O-]", {"charge": 0}, (16, 0, 0)),
        ("C[C]C", {"spin": 0}, (9, 0, 0)),
    ],
)
def test_the_options_are_read_before_hydrogens_are_added(smiles, options, state):
    assert state_of(saved(unlabelled(embedded(smiles))), **options) == state


def test_a_skeleton_gets_its_hydrogens_unless_the_charge_leaves_them_in_doubt():
    skeleton = saved(unlabelled(Chem.RemoveHs(embedded("OC(=O)CCC(=O)O"))))
    assert state_of(skeleton, charge=0, spin=0) == (14, 0, 0)
    assert state_of(skeleton, charge=1, spin=1) == (14, 1, 1)
    assert "hydrogens are in doubt" in record_of(skeleton, charge=-2).cause
    assert "hydrogens are in doubt" in record_of("OC(=O)CCC(=O)O", charge=-2).cause


def test_the_spin_of_a_metal_is_not_assumed_in_silence():
    assert "spin is taken as" in record_of("Cl[Fe]Cl").notes[-1]
    assert not record_of("Cl[Fe]Cl", spin=4).notes


def test_a_mol_file_needs_no_version():
    assert state_of(saved(Chem.MolToMolBlock(embedded("NCCS")).replace("999 V2000", ""))) == (11, 0, 0)


def test_the_columns_of_extended_xyz_stand_in_any_order():
    mol = embedded("[NH2-]")
    header = 'Properties=forces:R:3:species:S:1:pos:R:3:initial_charges:R:1 energy=-3 pbc="F F F"'
    found = record_of(saved(xyz(mol, header, "9 9 9 {} {:.6f} {:.6f} {:.6f} -0.3333"))).molecule
    assert (found.numbers, found.charge) == ((7, 1, 1), -1)
    np.testing.assert_allclose(10 * found.positions, mol.GetConformer().GetPositions(), atol=1e-6)


def test_oxygen_has_the_spin_of_its_comment_or_its_moments():
    mol = embedded("O=O")
    for comment in "mult=3", "uhf=2", "spin=3", "spin=2", "dioxygen, charge 0 multiplicity 3":
        assert state_of(saved(xyz(mol, comment))) == (2, 0, 2)
    assert state_of(atoms_of(mol, magmoms=[1, 1])) == (2, 0, 2)
    assert state_of(saved(xyz(mol, "mult=3")), spin=0) == (2, 0, 0)
    assert "charge cannot be 0.5" in record_of(saved(xyz(mol, "charge=0.5"))).cause


@pytest.mark.parametrize("form", ["smiles", "drawing", "overlapping"])
def test_the_parts_of_a_salt_start_apart(form):
    smiles = "C[NH3+].CC(=O)[O-].O"
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    if form == "overlapping":
        AllChem.EmbedMolecule(mol, randomSeed=1)
    found = record_of(smiles if form == "smiles" else saved(Chem.MolToMolBlock(mol))).molecule
    assert smiles_of(found) == Chem.CanonSmiles(smiles)
    parts = [found.positions[list(part)] for part in Chem.GetMolFrags(found.mol)]
    assert 0.25 < min(cdist(*pair).min() for pair in itertools.combinations(parts, 2)) < 0.35


@pytest.mark.parametrize(
    ("smiles", "places"),
    [
        ("CC(N)C=CC", ["C2", "C3=C4"]),
        ("C[C@H](N)/C=C/C", []),
        ("CC1CCC(O)CC1", ["C2", "C5"]),
        ("C[C@H](N)CC |&1:1|", ["C2"]),
        ("CC(C)OP(=O)([O-])OC", []),
        ("COP(=O)(O)OCC", []),
        ("CSC(C)=[N+](C)CC", []),
        ("NC12CC3CC(CC(C3)C1)C2", []),
        ("C=C[C@H]1CN2CC[C@H]1C[C@H]2C", []),
        ("O=C1CC2CCC1C2", ["C3", "C6"]),
        ("C1=CCCCC1", []),
        ("CC(F)=C=C(F)C", ["C2=C3=C4"]),
        ("CC=C=C=CC", ["C2=C3=C4=C5"]),
        ("Cl[Pt](Cl)([NH3])[NH3]", ["Pt1"]),
        ("CC(C)=[C@AL1]=C(F)C", []),
        ("CS(F)(F)(F)(F)F", []),
        ("C[C@H](C)/C=C(/C)C", []),
        ("C[N@](CC)CCC", []),
        ("C1CC/C=C\\CC1", []),
        ("C1CCC(/C)=C(/C)CC1", []),
        ("C1CC/C=C/CCC1", []),
    ],
)
def test_what_the_input_leaves_open_is_named_with_the_form_taken(smiles, places):
    record = record_of(smiles)
    assert [text.split()[0] for text in record.open_stereo] == places
    assert all(text in record.notes[-1] for text in record.open_stereo)
    if "C3=C4" in places:
        centre = Chem.FindMolChiralCenters(record.molecule.mol)[0][1]
        assert record.open_stereo[0] == f"C2 (taken as {centre})"
        assert len(record_of(saved(Chem.MolToMolBlock(Chem.MolFromSmiles(smiles)))).open_stereo) == 2
        assert not record_of(saved(Chem.MolToMolBlock(embedded(smiles)))).open_stereo


@pytest.mark.parametrize(
    ("smiles", "place"),
    [
        ("C1CC/C=C/CC1", "C4=C5 (taken as cis)"),
        ("[H]/C1=C(/[H])CCCCC1", "C1=C2 (taken as cis)"),
        ("CC(F)=[C@AL1]=C(F)C", "C2=C3=C4 (one form taken)"),
        ("[H]C(F)=[C@]=C(F)C", "C1=C2=C3 (one form taken)"),
        ("C/C=C1/CC[C@H](C)CC1", "C2=C3 (one form taken), C6 (one form taken)"),
    ],
)
def test_a_stated_form_that_rdkit_drops_is_named(smiles, place):
    (note,) = record_of(smiles).notes
    assert f"cannot keep, at {place}:" in note


def test_a_small_ring_that_is_drawn_trans_is_named():
    mol = Chem.MolFromSmiles("C1=CCCCCC1")
    AllChem.Compute2DCoords(mol)
    assert not record_of(saved(Chem.MolToMolBlock(mol))).open_stereo
    points = [(0, 0), (1, 1), (2.4, 1), (2.6, -0.6), (1.2, -1.6), (-0.6, -1.6), (-1.4, 0)]
    mol.GetConformer().SetPositions(np.pad(points, [(0, 0), (0, 1)]))
    assert record_of(saved(Chem.MolToMolBlock(mol))).open_stereo == ("C1=C2 (taken as cis)",)


@pytest.mark.parametrize(
    "text",
    [
        "CCO ethyl alcohol\nC1CC ring\n\n# a remark\nC(C)(C)(C)(C)C five\n[Na+].[Cl-]\tsel é\t12\n",
        "ID;Name;SMILES\r\n;;\r\n1;ethyl alcohol;CCO\r\n2;ring;C1CC\r\n3;five;C(C)(C)(C)(C)C\r\n"
        '4;"sel é";[Na+].[Cl-]',
        'smiles,name\nCCO,"ethyl\nalcohol"\nC1CC,ring\nC(C)(C)(C)(C)C,five\n[Na+].[Cl-],sel é\n',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_list_gives_a_molecule_or_a_cause_for_each_line(text, encoding):
    records = list(read_molecules(saved(gzip.compress(text.encode(encoding)))))
    assert [record.name for record in records] == ["ethyl alcohol", "ring", "five", "sel é"]
    assert [smiles_of(records[index].molecule) for index in (0, 3)] == ["CCO", "[Cl-].[Na+]"]
    assert "a ring is not closed" in records[1].cause
    assert "valence" in records[2].cause


@pytest.mark.parametrize(
    "write", [lambda mol: Chem.MolToMolBlock(mol) + "$$$$\n", Chem.MolToMolBlock, mol2, xyz]
)
def test_a_damaged_record_does_not_stop_the_rest(write):
    first, second, third = (write(embedded(smiles)) for smiles in ("CO", "CCN", "CS"))
    second = "".join(line for line in second.splitlines(True) if not re.search(r"\bN ", line))
    records = list(read_molecules(saved(first + second + third)))
    assert [record.molecule and smiles_of(record.molecule) for record in records] == ["CO", None, "CS"]
    assert "molecule 2 of" in records[1].cause
    assert records[0].has_pose


@pytest.mark.parametrize(
    "smiles", ["CC(=O)O.NCCO", "CCN.CCO", "[Na+].[Cl-].ClCCl", "C/C=C/C.OCC", "C1CC.CCO"]
)
def test_a_salt_is_no_file_name(smiles):
    assert [entry.content for entry in list_entries(smiles)] == [smiles]


@pytest.mark.parametrize("name", ["CCO.sdf", "CO.SMI", "1ABC.CIF", "CO results.xyz", "./CCO", "/CCO.CCO"])
def test_an_absent_file_is_no_smiles(name):
    with pytest.raises(FileNotFoundError, match=name.lstrip("./")):
        list(list_entries(name))


def test_a_file_is_read_only_as_far_as_it_is_asked_for():
    entries = list_entries(saved("CCO\n" * 20_000 + "\0"))
    assert smiles_of(pickle.loads(pickle.dumps(next(entries))).read().molecule) == "CCO"
    with pytest.raises(ValueError, match="not a text file"):
        list(entries)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("CC(C", "a parenthesis has no partner"),
        ("CCO−", "it holds '−'"),
        ("C*", "placeholder"),
        ("C" * 6000, "takes up to 5,000"),
        ("C1[C@H]2CC[C@@H]1CC2.F[C@]12C[C@@]1(Cl)C2", "no conformer"),
        ([None], "is None"),
        (ase.Atoms("H2", [[0, 0, 0], [0, 0, 0.1]]), "on top of each other"),
        (ase.Atoms("He", cell=[3, 3, 3], pbc=True), "is periodic"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_causes(source, cause):
    assert cause in record_of(source).cause


@pytest.mark.extended
def test_the_command_takes_smiles_and_a_solvent(capfd):
    model = model_of(capfd, "C/C=C/C(=O)[O-]", "--potential", "gfnff", "--solvent", "Water")
    assert (model["Solvent"], model["Atoms"]) == ("implicit water (ALPB)", "11")
    assert "needs --potential" in refusal_of(capfd, "CCO")
    assert "absent.sdf" in refusal_of(capfd, "absent.sdf", "--potential", "gfnff")
    assert "it is for --potential" in refusal_of(capfd, "--alkane", 4, "--solvent", "water")
    assert (
        run("sample", "CCC#N", "--potential", "mmff94", "--steps", 200, "--seed", 1, "-q", "-o", "run") == 0
    )
    assert summary_of(Path("run"))["acceptance"] > 0.7


def test_sample_takes_a_molecule_and_a_calculator():
    from tblite.ase import TBLite

    with warnings.catch_warnings(action="error", category=UserWarning):
        sample("run", molecule="O", potential=TBLite(verbosity=0), steps=20, stepSize=0.008, seed=1)
    assert sample("run", steps=30, extend=True)["acceptance"] > 0.6
    assert describe_model(Path("run"))["Potential"].startswith("TBLite through ASE, charge 0")
    with pytest.raises(ValueError, match="give a molecule with its potential"):
        sample("other", potential="gfnff", steps=10)


def test_a_calculator_that_cannot_be_stored_is_refused_before_the_run():
    from ase.calculators.emt import EMT

    calculator = EMT()
    calculator.hook = lambda: None
    with pytest.raises(ValueError, match="cannot be stored or sent"):
        sample("run", molecule="O", potential=calculator, steps=10)
    assert not Path("run").exists()
