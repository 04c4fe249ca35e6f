"""The parts of `chessbot flash`. `steps` puts them in order."""
