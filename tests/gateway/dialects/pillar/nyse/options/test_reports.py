import pytest

from simulator.gateway.dialects.pillar.nyse.options.specification import OPTIONS
from tests.support.amex import LEGS
from tests.support.fix44 import Member44
from tests.support.initiator import logged_on, needs_quickfix
from tests.support.nyse import Adapter as EquitiesAdapter
from tests.support.venue import CALL, OCC, Member, expect

SELL = f"{CALL}|54=2|44=1.00"


async def test_a_fill_names_its_contra(amex, session):
    maker = await session("MM1")
    await maker.ask("D", "11=S|115=MM1|50=MAKER7|204=3|54=2|77=C|439=501|440=792|38=4")
    _, fill = await amex.ask("D", "11=A")
    contra = "382=1|375=501|337=MM1|20016=3|20017=792|20018=C|20019=MAKER|20020=|20021="
    expect([fill], f"150=1|39=1|32=4|31=1.00|14=4|151=6|30=AMXO|9730=R|20008=|58=|{contra}")
    (other,) = await maker.barrier()
    expect([other], f"150=2|9730=A|9483={fill[9483]}|375=123|337=AMX1|20016=0|20018=O|20019=")
    # A zero, SystemID 1, MarketID 8 and TradeID 1, as the table in section 1.6 lays them out.
    assert int(fill[9483]).to_bytes(8, "little") == bytes([0, 1, 8, 0, 1, 0, 0, 0])


async def test_a_correction_and_a_bust(api, amex, join):
    await (await join("BROKER1")).ask("D", f"11=S|{SELL}|38=10|204=1")
    _, fill = await amex.ask("D", "11=A")
    same = f"337=BRK1|20016=1|9730=R|30=AMXO|30002={fill[9483]}"
    await api("POST", "/api/trades/1/correct", {"price": "0.99"})
    (corrected,) = await amex.barrier()
    expect([corrected], f"20=2|19={fill[17]}|31=0.99|32=10|{same}")
    assert corrected[9483] != fill[9483]
    assert int(corrected[9483]) >> 32 == 1
    await api("POST", "/api/trades/1/bust")
    expect(await amex.barrier(), f"20=1|19={corrected[17]}|9483={fill[9483]}|14=0|{same}")


async def test_an_order_is_done_for_the_day_at_the_close(amex, phase):
    await amex.ask("D", "11=A")
    await phase("closed")
    expect(await amex.barrier(), "150=3|39=3|151=0|58=R104: day ended")


async def test_responders_and_scripted_fills(api, amex):
    await amex.ask("D", "11=A")
    await api("POST", "/api/orders/AMEX1/A/fill", {"size": 3})
    expect(await amex.barrier(), "150=1|32=3|31=1.00|30=AMXO|382=")
    for account, steps in (("F", [{"fill": "rest"}]), ("R", [{"reject": {"text": "R076: down"}}])):
        await api("POST", "/api/responders", {"when": {"tags": {"526": account}}, "then": steps})
    expect(await amex.ask("D", "11=B|526=F"), "150=0", f"150=2|32=10|{CALL}")
    expect(await amex.ask("D", "11=C|526=R"), "150=8|58=R076: down")


@pytest.mark.parametrize(
    ("keys", "copied"),
    [
        ({"drop_copy_of": ["AMEX1"]}, "A:0 B:0 A:2 X:8 Y:8 K:6 B:4"),
        ({"drop_copy_of": ["AMEX1", "MM1"], "drop_copy_fills_only": True}, "A:2 Q:2"),
        ({"drop_copy_of": ["MM1"], "drop_copy_by": "mpid"}, "Q:2"),
        ({"drop_copy_of": ["AMM1"], "drop_copy_by": "mmid"}, "A:0 A:2"),
        ({"drop_copy_of": ["0123"], "drop_copy_by": "clearing_number"}, "A:0 A:2 X:8 Y:8 K:6"),
        ({"drop_copy_of": ["77", "501"], "drop_copy_by": "clearing_number"}, "B:0 B:0 B:4 B:4"),
    ],
)
async def test_drop_copy_filters(amex, session, join, keys, copied):
    copy, maker = await session("COPY", **keys), await join("MM1")
    await amex.ask("D", "11=A|204=3|50=AMM1")
    await amex.ask("D", "11=B|44=0.90|439=501|440=77")
    await maker.ask("D", "11=STOCK")
    await maker.ask("S", f"117=Q|55={OCC}|133=1.00|135=10")
    await amex.ask("D", "11=X|205=99")
    await amex.ask("F", "11=Y|41=NONE")
    await amex.ask("F", "11=K|37=0|20026=AMX1|20027=1")
    copies = await copy.barrier()
    assert " ".join(f"{each[11]}:{each[39]}" for each in copies) == copied
    for quote in (each for each in copies if each[11] == "Q"):
        expect([quote], f"50=MM1|{CALL}.00|40=2|59=0|9303=N|9478=1|204=3|337=AMX1")


async def test_a_restatement_is_no_fill(amex, session, join, phase):
    copy = await session("COPY", drop_copy_of=["AMEX1"], drop_copy_fills_only=True)
    await amex.ask("D", "11=A|59=1")
    await (await join("BROKER1")).ask("D", f"11=S|{SELL}|38=4")
    await phase("closed")
    await phase("pre_open")
    expect(await amex.barrier(), "150=1", "150=3", "150=D|39=1")
    expect(await copy.barrier(), "150=1")


async def test_an_equities_drop_copy_has_no_options(server, api, amex):
    await api("PUT", "/api/sessions/COPY", {"dialect": "pillar-5.15", "drop_copy_of": ["AMEX1"]})
    async with EquitiesAdapter("COPY") as copy:
        await copy.connect(server.host, server.fix_port)
        copy.post("A", "553=COPY")
        await copy.receive()
        for msg_type, text in (("D", "11=A"), ("D", "11=B|205=99"), ("F", "11=C|41=NONE")):
            await amex.ask(msg_type, text)
        assert await copy.barrier() == []


@pytest.mark.parametrize(("dialect", "kind"), [("fix42", Member), ("fix44", Member44)])
async def test_a_plain_drop_copy_of_the_dialect_is_valid(api, amex, join, dialect, kind):
    await api("PUT", "/api/sessions/COPY", {"dialect": dialect, "drop_copy_of": ["AMEX1"]})
    copy = await join("COPY", kind)
    await amex.ask("s", "//40=1|44=")
    await amex.ask("D", "11=R|54=2|59=5|44=1.05")
    await amex.ask("D", "11=B|205=99|59=7")
    await amex.ask("AB", f"115=AMX1|11=L|38=5|59=3|167=MLEG|386=1|336=2|40=2|44=0|204=0|{LEGS}")
    expect(await copy.barrier(), "11=A|39=0", "11=C|39=0", "11=R|39=0", "11=B|39=8", "11=L|39=8")


@needs_quickfix
async def test_quickfix_rejects_nothing(server, tmp_path, api, join, phase):
    server.engine.clock.freeze(True)
    logon = ("553=AMEX1", "554=sandbox", "95=4", "96=02C8")
    where = tmp_path, server.fix_port, "AMEX1", OPTIONS.dictionary_path
    async with logged_on(*where, *logon, target="AMXO") as client:
        expect(await client.ask("D", "11=A|116=DESK|50=MM|204=3|38=30|111=10|439=5"), "150=0")
        await (await join("BROKER1")).ask("D", f"11=S|{SELL}|38=10")
        expect(await client.barrier(), "150=1|337=BRK1", "20007=2")
        expect(await client.ask("D", "11=B|116=DESK|54=2|204=1"), "150=0", "150=4", "150=4")
        await api("POST", "/api/trades/1/correct", {"price": "0.99"})
        await api("POST", "/api/trades/1/bust")
        expect(await client.ask("s", "/11=E/11=F"), "20=2", "20=1", "203=E", "203=C")
        expect(await client.ask("D", "11=R|54=2|59=5|44=1.04|7928=T"), "150=0")
        await api("POST", "/api/clock", {"advance_ms": 750})
        expect(await client.barrier(), "11=R", "11=E", "11=F", "11=E", "11=F|150=4")
        await client.ask("D", "11=C|40=4|99=2.00")
        expect(await client.ask("G", "11=D|41=C|59=1|40=3|44=|99=2.00"), "150=5")
        expect(await client.ask("D", "11=G|54=8|20001=5"), "150=8")
        expect(await client.ask("D", "11=H|77="), "35=3|371=77")
        expect(await client.ask("F", "11=I|41=NONE"), "35=9")
        complex_order = f"115=AMX1|11=L|38=5|59=0|167=MLEG|386=1|336=2|40=2|44=-1|204=0|{LEGS}"
        expect(await client.ask("AB", complex_order), "150=8|442=3")
        await client.ask("D", "11=J")
        expect(await client.ask("F", "11=K|37=0|20025=AMEX1|20027=3"), "150=6", "150=4")
        await phase("closed")
        await phase("pre_open")
        expect(await client.barrier(), "150=3", "150=D|378=1")
