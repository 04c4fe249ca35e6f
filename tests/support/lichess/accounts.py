"""Users, their tokens and how often they may ask."""

import secrets
import string
import time
from collections import defaultdict
from dataclasses import dataclass

from .refusal import Refusal


def new_id(length=8):
    return "".join(secrets.choice(string.ascii_letters + string.digits) for _ in range(length))


@dataclass(frozen=True)
class User:
    name: str
    bot: bool = False
    rating: int = 1500

    @property
    def id(self):
        return self.name.lower()


@dataclass(frozen=True)
class Token:
    secret: str
    user: User
    scopes: tuple[str, ...]
    expires_ms: int | None


class Accounts:
    def __init__(self):
        self.users = {}
        self.tokens = {}
        # The query of each consented authorization and who consented, by its one-time code.
        self.grants = {}

    def user(self, name, bot=False):
        """Finds a user, or makes one: an opponent needs no token."""
        return self.users.setdefault(name.lower(), User(name, bot))

    def issue(self, user, scopes, lifetime_s=None):
        secret = ("lio_" if lifetime_s else "lip_") + new_id(32)
        expires_ms = int((time.time() + lifetime_s) * 1000) if lifetime_s else None
        self.tokens[secret] = Token(secret, user, tuple(scopes), expires_ms)
        return secret

    def bearer(self, request, *any_of_scopes):
        scheme, _, secret = request.headers.get("authorization", "").partition(" ")
        if scheme != "Bearer" or secret not in self.tokens:
            raise Refusal("No such token", 401)
        token = self.tokens[secret]
        if any_of_scopes and not set(any_of_scopes) & set(token.scopes):
            raise Refusal(f"Missing scope: {' || '.join(any_of_scopes)}", 403)
        return token

    def board_player(self, request):
        token = self.bearer(request, "board:play")
        if token.user.bot:
            raise Refusal("A BOT account cannot use the Board API")
        return token


class RateLimit:
    def __init__(self, count, window_s):
        self.count = count
        self.window_s = window_s
        self._uses = defaultdict(list)

    def spend(self, key):
        now = time.monotonic()
        self._uses[key] = [then for then in self._uses[key] if now - then < self.window_s]
        if len(self._uses[key]) >= self.count:
            raise Refusal("Too many requests", 429)
        self._uses[key].append(now)
