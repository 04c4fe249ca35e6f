"""ChessBot: a chess server for a self-moving board. Every module here is internal."""
