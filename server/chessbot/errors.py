"""How a command fails."""


class CommandError(Exception):
    """Ends the command with status 1. The message is one line: the cause, then the remedy."""
