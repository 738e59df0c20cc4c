"""`openmm-immp compare`: the usual recipe and IMMP, in turns, on the user's own System and platform."""
