"""`openmm-immp analyze`: what a run shows, as a table in the terminal and as one HTML page."""

__all__: list[str] = []
