"""The parts of `chessbot draw`."""
