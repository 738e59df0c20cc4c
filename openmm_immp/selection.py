"""Choosing coordinates and masses from a System or a Topology."""
