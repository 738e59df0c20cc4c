"""Reading users' files into a System, a Topology and positions."""
