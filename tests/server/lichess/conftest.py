import pytest

from support.lichess import StandIn
from support.linked import Linked
from support.routes import serving


@pytest.fixture
def site():
    with StandIn() as site:
        site.add_user("Bob")
        yield site


@pytest.fixture
async def client(site):
    async with serving(lichess_url=site.url, secret="operator") as client:
        yield client


@pytest.fixture
async def ada(client, site):
    return await Linked.to(site, client)
