"""The largest sizes that a run takes. They lie far above real use, and catch slips before any work starts."""

MAX_ATOMS = 10_000_000
MAX_MOLECULE_ATOMS = 5_000
"""For a potential, whose memory grows with the square of the atoms."""
MAX_STEPS = 10**13
MAX_FRAMES = 10**9
MAX_CHAINS = 1024
MAX_SEED = 2**63 - 1
MAX_FILE_BYTES = 2**32
