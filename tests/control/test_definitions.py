from tests.support.answers import columns, refused


async def test_a_session_and_an_instrument_added_while_running_trade(api, join):
    await api("PUT", "/api/symbols/BRK.B", {"previous_close": "400"})
    await api("PUT", "/api/sessions/NEW", {})
    await api("POST", "/api/reset")
    client = await join("NEW")
    assert columns(await client.ask("D", "11=A|55=BRK.B|44=400"), 150) == [("0",)]
    session = (await api("GET", "/api/sessions"))[-1]
    assert columns([session], "comp_id", "logged_on", "next_in") == [("NEW", True, 4)]
    assert (await api("GET", "/api/members/NEW"))["mpid"] == "NEW"


async def test_what_is_read_can_be_put_back(api):
    for member in await api("GET", "/api/members"):
        assert await api("PUT", f"/api/members/{member['name']}", member) == member
    for part, key in (("sessions", "comp_id"), ("symbols", "symbol")):
        for state in await api("GET", f"/api/{part}"):
            assert await api("PUT", f"/api/{part}/{state[key]}", state["definition"]) == state


async def test_a_new_role_takes_effect_at_once(api, enter):
    retail = "54=1 38=100 44=10.05 59=3 9416=4 47=A"
    assert (await enter("BROKER1", f"11=A {retail}"))[0]["kind"] == "rejected"
    await api("PUT", "/api/members/BROKER1", {"roles": ["rmo"]})
    assert (await enter("BROKER1", f"11=B {retail}"))[0]["kind"] == "accepted"


async def test_an_instrument_with_open_orders_is_not_redefined(api, enter):
    await enter("BROKER1", "11=A 54=1 38=100 44=10.00")
    with refused(409, "open orders"):
        await api("PUT", "/api/symbols/ABC", {"previous_close": "20.00"})


async def test_only_the_settings_that_are_given_change(api):
    await api("PATCH", "/api/settings", {"retail_pilot": {"end": "2030-01-31"}})
    settings = await api("PATCH", "/api/settings", {"seed": 7})
    assert settings == await api("GET", "/api/settings")
    assert (settings["seed"], settings["retail_pilot"]["end"]) == (7, "2030-01-31")
