"""A batch of SMILES on MMFF94, with salts, bad lines and odd names: is each answered, and at what cost?

After every tenth line it prints the CPU seconds, which should grow linearly, and the peak memory.
"""

import argparse
import csv
import random
import resource
import time
from itertools import product
from pathlib import Path

from openmm_immp.cli import main as command
from openmm_immp.conformers import batch

TAILS = "CC", "CCC", "CC(C)", "COC", "FCC", "N#CC", "C=CC", "ClCC", "C1CC1", "CSC", "C#CC"
HEADS = "O", "N", "F", "Cl", "C=O", "C#N", "OC", "S"
ODD = [
    "CCC[NH3+].[Cl-] propylamine hydrochloride",
    "CCC(=O)[O-].[Na+] sodium propionate",
    "C[NH2+]CC.CS(=O)(=O)[O-] a mesylate",
    "C1CC an open ring",
    "not-a-smiles nonsense",
    "C(C)(C)(C)(C)C five bonds",
    "[Xe] one atom",
    "CC[Se]CC no type in MMFF94",
    "CCCO =SUM(A1:A9)",
    "CCCO ../../outside",
    'CCCF <script>alert("x")</script>',
    "CC(O)CC β-naïve, 2,3'-thing",
]


def lines(count):
    plain = [f"{tail}{head} compound {n}" for n, (tail, head) in enumerate(product(TAILS, HEADS))]
    every = plain + ODD
    random.Random(1).shuffle(every)
    return (every * (1 + count // len(every)))[:count]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--output", type=Path, default=Path("runs/conformer-batch"))
    parser.add_argument("--count", type=int, default=100)
    arguments = parser.parse_args()
    arguments.output.mkdir(parents=True, exist_ok=True)
    source, folder = arguments.output / "batch.smi", arguments.output / "results"
    source.write_text("\n".join(lines(arguments.count)) + "\n", encoding="utf-8")
    sample = batch._sample_entry

    def watched(entry, own_folder, *rest):
        if (done := int(own_folder.name[:4]) - 1) % 10 == 0:
            report(done)
        return sample(entry, own_folder, *rest)

    def report(done):
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(f"{done:5} lines {time.process_time():7.1f} s {peak:6.0f} MB", flush=True)

    batch._sample_entry = watched
    options = ["--potential", "mmff94", "--seed", "1", "--workers", "1", "--force", "--quiet"]
    command(["conformers", str(source), "--output", str(folder), *options])
    report(arguments.count)
    with (folder / "populations.csv").open(encoding="utf-8", newline="") as file:
        firsts = [row for row in csv.DictReader(file) if row["conformer"] in ("", "1")]
    print(f"{len(firsts)} of {arguments.count} lines have a row. These did not converge:")
    for row in firsts:
        if row["converged"] != "True":
            print(f"  {row['molecule']}: {row['note']}")


if __name__ == "__main__":
    main()
