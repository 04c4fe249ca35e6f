"""A server's address or a secret, as someone types or pastes it."""

import re
from urllib.parse import unquote

from chessbot.errors import CommandError


def server_address(text: str, option: str) -> str:
    """With a scheme and no final slash. A link's fragment, which may hold a key, is dropped."""
    import httpx

    text = text.strip()
    try:
        url = httpx.URL(text if "://" in text else f"http://{text}")
        plain = url.host and "%" not in url.host and not url.userinfo
        if plain and url.scheme in ("http", "https") and 0 <= (url.port or 0) <= 65535:
            return str(url.copy_with(query=None, fragment=None)).rstrip("/")
    except (httpx.InvalidURL, UnicodeError):
        pass
    raise CommandError(f"{option} is not an address. Write one such as http://192.168.1.20:8000.")


def pasted_secret(text: str) -> str:
    """A token, the operator key, or the key in the operator's link."""
    _, in_link, secret = text.strip().rpartition("#operator=")
    secret = unquote(secret) if in_link else secret
    if not re.fullmatch(r"[!-~]{1,1000}", secret):
        raise CommandError("That is not a token or a key. Copy it again, with nothing around it.")
    return secret
