"""The person whom a drawing needs, who clears the glass and afterwards puts the pieces back."""

from chessbot.api import Services
from chessbot.events import topics
from chessbot_simulator.world import Piece, World


class GlassClearer:
    def __init__(self, world: World) -> None:
        self._world = world
        self._set_aside: list[Piece] = []

    def keep(self, clear: bool) -> None:
        self._world.advance(self._world.now_us)
        pieces = self._world.pieces
        if clear:
            self._set_aside += pieces.all()
            while pieces.symbols:
                pieces.take_away(0)
        else:
            while self._set_aside:
                pieces.put(self._set_aside.pop(0))

    async def follow(self, services: Services, name: str) -> None:
        """Do as this robot needs, until cancelled."""
        with services.store.wake_ups.watch(topics.robot(name)) as changed:
            while True:
                changed.clear()
                self.keep((await services.fleet.get(name)).needs_clear_glass)
                await changed.wait()
