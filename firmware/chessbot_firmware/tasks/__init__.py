"""The five tasks. Each is a state machine: a state is a coroutine method that returns the next."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Awaitable, Callable

    State = Callable[[], Awaitable["State"]]


class StateMachine:
    state: "State"
    turns = 0

    async def run(self) -> None:
        while True:
            self.state = await self.state()
            self.turns += 1
