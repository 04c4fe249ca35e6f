"""Runs the server with a simulated robot: for replays, the demo and the tests."""
