"""The five cooperative state machines."""
