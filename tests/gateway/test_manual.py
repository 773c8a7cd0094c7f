"""The manual's tables of tags say what the gateway's do. Run this file to print them afresh."""

from pathlib import Path

from simulator.gateway.fields import exchange_dictionary
from simulator.gateway.order_tags import HONOURED, REFUSED_TAGS

MANUAL = Path(__file__).parents[2] / "docs/orders.md"


def honoured_table():
    label = exchange_dictionary().label
    rows = [
        f"| {label(tag) if place == 0 else ''} | `{code}` | {meaning.words} |\n"
        for tag, meanings in HONOURED.items()
        for place, (code, meaning) in enumerate(meanings.items())
    ]
    return "| Tag | Value | Meaning |\n|---|---|---|\n" + "".join(rows)


def refused_table():
    label = exchange_dictionary().label
    rows = [f"| {label(tag)} | {name} |\n" for tag, name in REFUSED_TAGS.items()]
    return "| Tag | Rejected as |\n|---|---|\n" + "".join(rows)


def test_the_manual_has_both_tables():
    assert honoured_table() + "\n" in MANUAL.read_text()
    assert refused_table() + "\n" in MANUAL.read_text()


if __name__ == "__main__":
    print(honoured_table(), refused_table(), sep="\n")
