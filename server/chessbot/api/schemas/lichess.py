"""The bodies and answers of the routes that concern Lichess. Only the token's is public."""

from typing import Annotated, Literal, Self

from pydantic import BaseModel, Field, StringConstraints, model_validator

from chessbot.api.schemas.games import Body
from chessbot.game import Game, Side
from chessbot.game.remote import Wish, WishKind
from chessbot.lichess.messages import Id, expected_s
from chessbot.lichess.news import News

_RAPID_S, _BLITZ_S = 480, 180

Username = Annotated[
    str, StringConstraints(strip_whitespace=True, pattern=r"^[A-Za-z0-9_-]{2,30}$")
]
Secret = Annotated[str, StringConstraints(strip_whitespace=True, pattern=r"^[!-~]{1,2000}$")]


class LichessToken(Body):
    token: Secret = Field(description="A Lichess token with the scope board:play.")


class ConsentWanted(Body):
    redirect_uri: str = Field(pattern=r"^https?://[!-~]{1,200}/$")


class ConsentPage(BaseModel):
    url: str


class Consent(Body):
    code: Secret
    state: Secret


class LichessView(News):
    username: str | None = Field(description="Null if no account is linked.")
    token_page: str | None = Field(description="Where Lichess makes a token to paste.")
    live_game: str | None = Field(description="One under way with a running clock.")
    waiting_room: str | None = Field(description="Set while a wish stands.")


class NewWish(Body):
    kind: WishKind
    minutes: int | None = Field(None, ge=1, le=180, strict=True)
    increment_s: int = Field(0, ge=0, le=60, strict=True)
    days: Literal[1, 2, 3, 5, 7, 10, 14] | None = None
    rated: bool = False
    side: Side | None = None
    opponent: Username | None = None
    level: int | None = Field(None, ge=1, le=8, strict=True)
    challenge: Id | None = None
    robot: str | None = Field(None, max_length=40)
    at_board: bool = False

    @model_validator(mode="after")
    def _lichess_allows_it(self) -> Self:
        needs = {"challenge": "opponent", "computer": "level", "accept": "challenge"}
        for kind, key in needs.items():
            if (self.kind == kind) != (getattr(self, key) is not None):
                raise ValueError(f"{key} is for the kind {kind}, which needs it")
        if self.kind != "accept" and (self.minutes is None) == (self.days is None):
            raise ValueError("give either minutes or days")
        least_s = _RAPID_S if self.kind == "seek" else _BLITZ_S
        if self.minutes and expected_s(60 * self.minutes, self.increment_s) < least_s:
            raise ValueError(f"Lichess wants at least {least_s // 60} minutes for that on a board")
        if self.opponent and self.opponent.lower() in ("ai", "open"):  # other routes, on Lichess
            raise ValueError("Lichess has no such player")
        return self

    def wish(self) -> Wish:
        given = self.model_dump(exclude={"minutes", "robot"})
        return Wish(**given, initial_s=self.minutes and 60 * self.minutes)


class WaitingRoomLink(BaseModel):
    id: str
    token: str


class LinkToWatch(Body):
    link: str = Field(max_length=200, description="Of a game, or tv, or tv/CHANNEL.")
    robot: str | None = Field(None, max_length=40)


class NewChatLine(Body):
    text: Annotated[
        str, StringConstraints(strip_whitespace=True, pattern=r"^[^\x00-\x1f]{1,140}$", strict=True)
    ]


class RemoteView(BaseModel):
    kind: Literal["played", "watched", "waiting"]
    url: str | None
    rated: bool
    trouble: str | None = Field(description="Why the game may be behind the one on Lichess.")
    said: int = Field(description="Rises with each change of the chat.")
    first_move_ms: int | None = Field(description="How long the side to move has for its first.")
    claim_in_ms: int | None = Field(description="Set while the opponent is gone.")
    note: str | None = Field(description="In a waiting room, how the wish stands.")
    wishing: bool
    waits_for_robot: bool

    @classmethod
    def of(cls, game: Game, site: str | None, trouble: str | None, now_ms: int) -> Self | None:
        if (remote := game.remote) is None:
            return None

        def until_ms(at_ms: int | None) -> int | None:
            return None if at_ms is None else max(0, at_ms - now_ms)

        return cls(
            kind="played" if remote.is_played else "watched" if game.is_relayed else "waiting",
            url=f"{site}/{remote.id}" if site and remote.id else None,
            rated=remote.rated,
            trouble=trouble,
            said=remote.said,
            first_move_ms=until_ms(remote.first_move_by_ms),
            claim_in_ms=until_ms(remote.claim_at_ms),
            note=remote.note,
            wishing=remote.wish is not None,
            waits_for_robot=bool(remote.wish and remote.wish.waits_for_robot),
        )
