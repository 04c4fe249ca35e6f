"""What `chessbot simulate` asks of a server: a robot's token, and that robot's setup."""

import ssl
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx
from platformdirs import user_data_path
from pydantic import ValidationError

from chessbot.api.models import CreatedRobot, Problem
from chessbot.api.robot_protocol import Setup
from chessbot.cli.errors import CommandError
from chessbot.store.tokens import hash_token


class Unreachable(CommandError):
    """The server does not answer, for now."""


@dataclass(frozen=True)
class Remote:
    url: str
    client: httpx.AsyncClient

    async def setup(self, token: str) -> Setup | None:
        """None if no robot has this token."""
        answer = await self._ask("GET", "/api/robot/setup", token)
        with self._understood(answer):
            return None if answer.status_code == 401 else Setup.model_validate_json(answer.content)

    async def is_operator(self, key: str) -> bool:
        return (await self._ask("GET", "/api/robots", key)).is_success

    async def register(self, key: str, name: str, profile: str) -> str:
        answer = await self._ask("POST", "/api/robots", key, {"name": name, "profile": profile})
        with self._understood(answer):
            if answer.is_success:
                return CreatedRobot.model_validate_json(answer.content).token
            detail = Problem.model_validate_json(answer.content).detail
        if answer.status_code == 409:
            raise CommandError(
                f"There is already a robot named {name!r}, and its present token is not kept "
                "here. Give that token instead of the operator key, or choose another --name."
            )
        raise CommandError(f"{detail} Correct --name or --machine.")

    async def _ask(self, method: str, path: str, token: str, body: object = None) -> httpx.Response:
        headers = {"Authorization": f"Bearer {token}"}
        try:
            answer = await self.client.request(method, self.url + path, json=body, headers=headers)
        except httpx.RequestError as error:
            raise Unreachable(f"{self.url} cannot be reached: {_trouble(error)}") from error
        if answer.is_server_error:
            raise Unreachable(
                f"{self.url} answers with error {answer.status_code}. "
                "Look in the log of the server, and of any proxy before it."
            )
        return answer

    @contextmanager
    def _understood(self, answer: httpx.Response) -> Iterator[None]:
        if answer.has_redirect_location:
            target = answer.headers["Location"].partition("/api/")[0]
            raise CommandError(f"{self.url} redirects to {target!r}. Give that as --server.")
        try:
            yield
        except ValidationError as error:
            raise CommandError(
                f"{self.url} does not answer as this version of ChessBot does. "
                "Check --server, or update whichever is older."
            ) from error


@asynccontextmanager
async def connected(url: str) -> AsyncIterator[Remote]:
    # The firmware knows no proxy, so these requests must not use one either.
    client = httpx.AsyncClient(trust_env=False, verify=httpx.create_ssl_context(), timeout=10)
    async with client:
        yield Remote(url, client)


async def obtain_token(
    remote: Remote, secret: str, name: str, profile: str, data: Path | None
) -> str:
    """`secret` if it is a robot's; otherwise the token of the robot that it registers, once."""
    if await remote.setup(secret):
        return secret
    if not await remote.is_operator(secret):
        raise CommandError(
            "The server knows that token neither as a robot's nor as the operator key: "
            "it is incomplete, or was revoked. Get a new one from the operator."
        )
    folder = data or user_data_path("chessbot", appauthor=False)
    file = folder / "simulated-robots"
    # A token is offered only to its own server, whose key or address may have changed since.
    labels = [hash_token(f"{sign} {name!r}") for sign in (secret, remote.url)]
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        file.touch(mode=0o600)
        # Opened first: a token is shown only once, and must have somewhere to go.
        with file.open("a+", encoding="ascii", errors="replace") as kept:
            kept.seek(0)
            for token, *kept_labels in filter(None, map(str.split, reversed(kept.readlines()))):
                if token.isalnum() and set(labels) & set(kept_labels) and await remote.setup(token):
                    if kept_labels == labels:
                        return token
                    break
            else:
                token = await remote.register(secret, name, profile)
            print(token, *labels, file=kept)
            return token
    except OSError as error:
        raise CommandError(
            f"No token can be kept in {folder}: {error.strerror}. Choose another with --data."
        ) from error


def _trouble(error: BaseException) -> str:
    if isinstance(error, httpx.TimeoutException):
        return "it did not answer in time. Check --server, the network and any firewall."
    while cause := error.__cause__ or error.__context__:
        error = cause
        if isinstance(error, ssl.SSLCertVerificationError):
            return (
                f"its certificate is refused ({error.verify_message}). "
                "If you made it yourself, name its authority's file in SSL_CERT_FILE."
            )
    reason = "nothing listens there" if isinstance(error, ConnectionRefusedError) else error
    return f"{reason}. Check --server, and that the server is running."
