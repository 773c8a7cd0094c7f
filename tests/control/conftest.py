import pytest


@pytest.fixture
def enter(api):
    """Enter a Limit Order over HTTP, written as FIX tags, and return its reports."""

    async def enter(comp_id, tags, **more):
        fields = {"55": "ABC", "40": "2"} | dict(each.split("=") for each in tags.split())
        answer = await api("POST", f"/api/orders/{comp_id}", {"fields": fields, **more})
        return answer["reports"]

    return enter
