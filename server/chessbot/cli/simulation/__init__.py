"""Wires the server to a simulated robot, for the commands that need both."""
