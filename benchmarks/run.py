"""Measures the checkout beside the last release, over loopback, and prints a table.

Run it with `make bench`, or for example `make bench ARGS="throughput latency --scale 0.1"`.
"""

import argparse
import os
import platform
import re
from pathlib import Path
from typing import Final

import psutil
from binary_feeds import binary_feeds
from mass_quotes import mass_quotes
from parts import Bench

PARTS: Final = {
    "throughput": Bench.throughput,
    "interpreted": Bench.interpreted,
    "burst": Bench.burst,
    "latency": Bench.latency,
    "deep": Bench.deep,
    "symbols": Bench.many_symbols,
    "mass-quotes": mass_quotes,
    "feeds": binary_feeds,
    "cancel": Bench.cancel,
    "memory": Bench.memory,
    "start": Bench.start,
}
_VERDICTS: Final = {True: "met", False: "**missed**", None: ""}


def hardware() -> str:
    listing = Path("/proc/cpuinfo")
    model = listing.exists() and re.search(r"model name\s*: (.*)", listing.read_text())
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} logical cores, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GiB, {platform.system()}; "
        f"Python {platform.python_version()}. "
        f"Load average at the start: {os.getloadavg()[0]:.1f}."
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}")
    parser.add_argument("--scale", type=float, default=1, help="multiplies every count of orders")
    parser.add_argument("--repeats", type=int, default=5, help="runs behind each median")
    arguments = parser.parse_args()
    if unknown := [each for each in arguments.parts if each not in PARTS]:
        parser.error(f"there is no part {unknown[0]!r}; choose from {', '.join(PARTS)}")
    if not arguments.scale > 0 or arguments.repeats < 1:
        parser.error("--scale and --repeats must be above 0")
    bench = Bench(arguments.scale, arguments.repeats)
    print(f"{hardware()}\nMedians of {bench.repeats}, at scale {bench.scale:g}.\n")
    print("| Measure | Result | Target | |\n|---|---|---|---|", flush=True)
    for name in arguments.parts or PARTS:
        for measure, result, target, met in PARTS[name](bench):
            print(f"| {measure} | {result} | {target} | {_VERDICTS[met]} |", flush=True)


if __name__ == "__main__":
    main()
