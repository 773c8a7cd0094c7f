"""A client on the pillar dialect that speaks `11=A|55=ABC` text."""

from simulator.gateway.dialects.pillar.dictionary import pillar_dictionary
from tests.support.venue import TextClient, expect, over

LOGON = "98=0|108=30|553=PILLAR1|554=sandbox"
_ORDER = "115=PLR1|55=ABC|54=1|38=100|40=2|44=10.00|59=0|386=1|336=2|528=A"
_DEFAULTS = {"A": LOGON, "D": _ORDER, "G": _ORDER, "F": "115=PLR1"}


def fields(msg_type, text):
    return over(_DEFAULTS.get(msg_type, ""), text, pillar_dictionary())


class Adapter(TextClient):
    dictionaries = (pillar_dictionary().path,)
    fields = staticmethod(fields)

    async def logon(self):
        self.post("A")
        return await self.receive()

    async def receive(self):
        return self.checked(await super().receive())


async def log_out(client):
    """The exchange's Logout, which must say that the session ended normally."""
    client.post("5")
    answer = await client.receive()
    expect([answer], "35=5|1409=0")
    await client.close()
    return answer
