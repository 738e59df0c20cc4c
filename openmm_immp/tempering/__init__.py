"""Tempering of a System: which of its terms are softened, and the ladder of replicas that samples it."""
