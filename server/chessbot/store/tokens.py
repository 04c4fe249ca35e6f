"""Secrets that are shown once and stored only as hashes."""

import hashlib
import hmac
import secrets


def make_token() -> str:
    # Hex, so that a token never starts with a dash on a command line or breaks in a link.
    return secrets.token_hex(16)


def derive_token(token: str, purpose: str) -> str:
    """Another token, which only a holder of the first can work out."""
    return hmac.digest(token.encode(), purpose.encode(), "sha256")[:16].hex()


def hash_token(token: str) -> str:
    # 128 random bits cannot be guessed, so neither salt nor a slow hash would add anything.
    return hashlib.sha256(token.encode()).hexdigest()
