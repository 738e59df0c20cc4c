"""`python -m openmm_immp` is the `openmm-immp` command."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
