"""How a player's connection stands. The process that holds it tells the others by presence."""

from pydantic import BaseModel

from chessbot.events import Presence, topics
from chessbot.game import Game

CONNECTING = "Connecting to Lichess…"


class OpenChallenge(BaseModel):
    id: str
    incoming: bool
    opponent: str
    rating: int | None
    terms: str
    too_fast: bool
    real_time: bool
    fen: str | None


class News(BaseModel):
    trouble: str | None = CONNECTING
    needs_link: bool = False
    """The token is of no use, and only a new one can mend that."""
    notice: str | None = None
    challenges: list[OpenChallenge] = []


def news_of(presence: Presence, account: str) -> News:
    text = presence.text(_account_key(account))
    return News.model_validate_json(text) if text else News()


def post_news(presence: Presence, account: str, news: News | None) -> None:
    if news is None:
        presence.withdraw(_account_key(account))
    else:
        topic = topics.lichess(account)
        presence.post_latest(_account_key(account), news.model_dump_json(), topic, topic)


def trouble_of(presence: Presence, game: Game) -> str | None:
    """Why this game may be behind the one on Lichess."""
    if not game.remote or game.remote.is_waiting_room or game.outcome:
        return None
    text = presence.text(_game_key(game.id))
    unheld = "This game's link to Lichess is down. See Lichess on the home screen."
    if text is None and game.remote.account:
        return unheld if _account_key(game.remote.account) not in presence else CONNECTING
    return CONNECTING if text is None else text or None


def post_trouble(presence: Presence, game_id: str, text: str | None) -> None:
    """Empty while its stream is open, and None once nobody follows it."""
    if text is None:
        presence.withdraw(_game_key(game_id))
    else:
        presence.post_latest(_game_key(game_id), text, topics.game(game_id), topics.game(game_id))


def _account_key(account: str) -> str:
    return f"lichess-news:{account}"


def _game_key(game_id: str) -> str:
    return f"lichess-game:{game_id}"
