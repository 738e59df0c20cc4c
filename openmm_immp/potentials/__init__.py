"""Quantum and learned potentials, as Systems that can be stored."""
