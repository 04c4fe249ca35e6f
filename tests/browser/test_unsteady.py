"""Nothing is played, agreed or switched off that was not meant, and nothing meant is lost.

The full run is: pytest tests/browser/test_unsteady.py --unsteady-actions 300
"""

import pytest

from .unsteady.bodies import BODIES
from .unsteady.player import UnsteadyPlayer


@pytest.mark.parametrize("screen", ["small phone", "upright tablet", "desktop"])
@pytest.mark.parametrize("body", BODIES)
def test_an_unsteady_player_does_only_what_they_mean(server, visit, pytestconfig, body, screen):
    player = UnsteadyPlayer(server, visit, body, screen, pytestconfig.getoption("unsteady_seed"))
    try:
        player.play(pytestconfig.getoption("unsteady_actions"))
    finally:
        player.world.free_robot()
    print(dict(player.tally))
