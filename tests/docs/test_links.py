"""The manual's links and paths lead somewhere, and the README leads to every page."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2].resolve()
README = ROOT / "README.md"
PAGES = [README, *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def links(page):
    """The file and anchor of each relative link or image."""
    for target in re.findall(r"\]\((?![a-z]+:)([^)\s]+)\)", prose(page)):
        path, _, anchor = target.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    """As GitHub makes them from headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_every_link_resolves(page):
    broken = [
        f"{path}#{anchor}"
        for path, anchor in links(page)
        if not path.exists() or (anchor and anchor not in anchors(path))
    ]
    assert broken == []


@each_page
def test_every_module_that_is_named_exists(page):
    named = re.findall(r"`(\w+/[\w/]+\.py)`", prose(page))
    roots = ROOT, ROOT / "simulator"
    assert [name for name in named if not any((root / name).exists() for root in roots)] == []


def test_the_readme_leads_to_every_page():
    unreached, to_read = set(PAGES) - {README}, [README]
    while to_read:
        found = unreached & {path for path, _ in links(to_read.pop())}
        unreached -= found
        to_read += found
    assert unreached == set()
