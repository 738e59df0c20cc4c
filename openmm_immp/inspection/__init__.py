"""What a System holds: its terms, its stiffness, and what cannot be sampled correctly."""
