"""Commands that the exchange gives itself at a time on the market's clock."""

from simulator.model.commands import Command


class Agenda:
    def __init__(self) -> None:
        self.times_ns: dict[Command, int] = {}
        self.next_ns: int | None = None

    def put(self, command: Command, time_ns: int | None) -> None:
        """Give a command its one time, or with None take it off the agenda."""
        if time_ns == self.times_ns.get(command):
            return
        if time_ns is None:
            del self.times_ns[command]
        else:
            self.times_ns[command] = time_ns
        self.next_ns = min(self.times_ns.values(), default=None)

    def pop(self) -> Command:
        command = min(self.times_ns, key=self.times_ns.__getitem__)
        self.put(command, None)
        return command

    def clear(self) -> None:
        self.times_ns.clear()
        self.next_ns = None
