"""The step of the direct solver, on arrays alone. Nothing here imports OpenMM."""
