"""The commands, one a module. This is the only place that wires everything together."""
