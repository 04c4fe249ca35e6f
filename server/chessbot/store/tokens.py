"""Secrets that are shown once and stored only as hashes."""

import hashlib
import secrets


def make_token() -> str:
    # Hex, so that a token never starts with a dash on a command line or breaks in a link.
    return secrets.token_hex(16)


def hash_token(token: str) -> str:
    # 128 random bits cannot be guessed, so neither salt nor a slow hash would add anything.
    return hashlib.sha256(token.encode()).hexdigest()
