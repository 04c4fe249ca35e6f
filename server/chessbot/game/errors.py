"""Why a game refuses something. Each message is written for a player."""


class GameError(Exception):
    """A refusal. The game is as it was."""


class InvalidFen(GameError):
    """The text is not a position that a game can start from."""


class InvalidName(GameError):
    """The text cannot be a player's name."""


class NoSuchPly(GameError):
    """A recorded game is not that long."""


class NotYours(GameError):
    """Only the other player may do this."""


class NotNow(GameError):
    """The request does not fit the moment: out of turn, stale, or after the end."""


class UnreadableMove(GameError):
    """The text is not a move in any notation that we know."""


class IllegalMove(GameError):
    """The text is a move, but not one that this position allows."""


class UncertainMove(GameError):
    """The player must say which of `candidates`, legal moves as UCI, was meant."""

    def __init__(self, message: str, candidates: list[str]) -> None:
        super().__init__(message)
        self.candidates = candidates


class AmbiguousMove(UncertainMove):
    """The text fits each of the candidates."""


class MisheardMove(UncertainMove):
    """Speech fits no legal move, but sounds like the candidates, of which the first is nearest."""
