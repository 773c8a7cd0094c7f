"""Reads docker/Dockerfile."""

import shlex

from tests.support.paths import ROOT


def stages():
    """Each stage's instructions after its FROM, as (keyword, arguments)."""
    found = []
    for line in (ROOT / "docker/Dockerfile").read_text().replace("\\\n", "").splitlines():
        keyword, _, arguments = line.partition(" ")
        if keyword == "FROM":
            found.append([])
        elif found and keyword.isupper():
            found[-1].append((keyword, arguments))
    return found


def variables(arguments):
    """What an ENV instruction sets."""
    return dict(word.split("=", 1) for word in shlex.split(arguments))
