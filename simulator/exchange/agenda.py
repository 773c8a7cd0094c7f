"""Commands that the exchange gives itself at a time on the market's clock."""

from simulator.model.commands import Command


class Agenda:
    def __init__(self) -> None:
        self._times_ns: dict[Command, int] = {}
        self.next_ns: int | None = None

    def put(self, command: Command, time_ns: int | None) -> None:
        """Give a command its one time, or with None take it off the agenda."""
        if time_ns == self._times_ns.get(command):
            return
        if time_ns is None:
            del self._times_ns[command]
        else:
            self._times_ns[command] = time_ns
        self.next_ns = min(self._times_ns.values(), default=None)

    def pop(self) -> Command:
        command = min(self._times_ns, key=self._times_ns.__getitem__)
        self.put(command, None)
        return command

    def clear(self) -> None:
        self._times_ns.clear()
        self.next_ns = None
