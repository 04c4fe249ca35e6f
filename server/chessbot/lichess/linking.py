"""Getting a player's token, and keeping it so that the database alone does not give it away."""

import base64
import hashlib
import json
import secrets
from contextlib import suppress
from functools import cached_property
from urllib.parse import urlencode

from cryptography.fernet import Fernet, InvalidToken

from chessbot.game import GameError, NotNow
from chessbot.lichess.messages import Me, parsed
from chessbot.lichess.site import BadToken, Caller, NotFound, Refused, Site, Unavailable
from chessbot.store import LichessLink, Store

SCOPE = "board:play"

_CLIENT_ID = "chessbot"
_CONSENT_S = 1800


class UnusableToken(GameError):
    """It was not stored."""


class Linking:
    def __init__(self, store: Store, site: Site, secret: str) -> None:
        """`secret` is the operator's key, which every process has and the database has not."""
        self._links = store.lichess_links
        self._site = site
        self._secret = secret

    async def caller(self, account: str) -> Caller:
        if link := await self._links.of(account):
            return self.caller_by(link)
        raise NotNow("No Lichess account is linked. Link one on the home screen.")

    def caller_by(self, link: LichessLink) -> Caller:
        try:
            return Caller(self._site, link.account, self._seal.decrypt(link.sealed_token).decode())
        except InvalidToken:
            raise BadToken("This server's key has changed. Link to Lichess again.") from None

    def consent_url(self, account: str, redirect_uri: str) -> str:
        """The verifier travels sealed in the state, so any process can take the answer."""
        if not self._site.url:
            raise Unavailable("This server does not contact Lichess.")
        verifier = secrets.token_urlsafe(48)
        challenge = base64.urlsafe_b64encode(hashlib.sha256(verifier.encode()).digest())
        query = {
            "response_type": "code",
            "client_id": _CLIENT_ID,
            "redirect_uri": redirect_uri,
            "code_challenge_method": "S256",
            "code_challenge": challenge.decode().rstrip("="),
            "scope": SCOPE,
            "state": self._sealed(json.dumps([account, verifier, redirect_uri])),
        }
        return f"{self._site.url}/oauth?{urlencode(query)}"

    async def link_by_code(self, account: str, code: str, state: str) -> None:
        asker = None
        with suppress(InvalidToken, ValueError):
            asker, verifier, redirect_uri = json.loads(self._seal.decrypt(state, _CONSENT_S))
        if asker != account:
            raise UnusableToken("That answer from Lichess is too old, or another's. Link again.")
        form = {
            "grant_type": "authorization_code",
            "code": code,
            "code_verifier": verifier,
            "redirect_uri": redirect_uri,
            "client_id": _CLIENT_ID,
        }
        answer = await Caller(self._site, account).ask("POST", "/api/token", form)
        if not (isinstance(answer, dict) and isinstance(answer.get("access_token"), str)):
            raise Unavailable("Lichess gave no token. Link again.")
        await self.link(account, answer["access_token"], revocable=True)

    async def link(self, account: str, token: str, revocable: bool = False) -> None:
        caller = Caller(self._site, account, token)
        try:
            me = parsed(Me, await caller.ask("GET", "/api/account"))
        except BadToken as error:
            raise UnusableToken(str(error)) from None
        if me is None:
            raise Unavailable("Lichess did not say whose token that is.")
        if me.title == "BOT":
            raise UnusableToken(
                "That is a BOT account, which Lichess does not let play on a board."
            )
        if not await _may_play(caller, token):
            raise UnusableToken(f"That token may not play on Lichess. Make one with {SCOPE}.")
        name = me.username or me.id
        await self._links.put(LichessLink(account, me.id, name, self._sealed(token), revocable))

    async def unlink(self, account: str) -> None:
        """A pasted token is not revoked, since the player may use it elsewhere."""
        link = await self._links.of(account)
        await self._links.remove(account)
        if link and link.revocable:
            with suppress(GameError):
                await self.caller_by(link).ask("DELETE", "/api/token")

    def _sealed(self, text: str) -> str:
        return self._seal.encrypt(text.encode()).decode()

    @cached_property
    def _seal(self) -> Fernet:
        # A slow hash, because an operator may have chosen a key that can be guessed.
        key = hashlib.scrypt(self._secret.encode(), salt=b"lichess", n=2**14, r=8, p=1, dklen=32)
        return Fernet(base64.urlsafe_b64encode(key))


async def _may_play(caller: Caller, token: str) -> bool:
    """If Lichess will not say, the event stream tells soon enough."""
    with suppress(NotFound, Refused, BadToken, LookupError, TypeError):
        return SCOPE in (await caller.ask("POST", "/api/token/test", body=token))[token]["scopes"]
    return True
