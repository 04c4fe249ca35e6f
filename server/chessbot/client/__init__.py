"""What the commands ask of a server, which may be on another computer."""
