"""Games as PGN files. Nothing here does I/O."""
