"""A real server on a port of its own, with one of each kind of caller."""

import pytest

from support.club import open_club


@pytest.fixture
async def club(tmp_path):
    async with open_club(tmp_path) as club:
        yield club
