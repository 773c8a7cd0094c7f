"""The measurements. Each part yields rows of the table."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property, partial
from statistics import median
from typing import Final, NamedTuple, TypeAlias, TypeVar

from servers import COMPILED, INTERPRETED, PRICE, Build, Market, Running, exchange

from simulator.toolkit.load.flow import STANDARD_MIX, Flow, Mix, sides_around
from simulator.toolkit.load.generator import Generator
from simulator.toolkit.load.tally import Tally

Launch: TypeAlias = Callable[[Market | None], AbstractContextManager[Running]]
_Case = TypeVar("_Case")
_Result = TypeVar("_Result")

PLAIN: Final = Market(sessions=4, symbols=1)
MANY_SYMBOLS: Final = Market(sessions=100, symbols=1_000)
SINGLE: Final = Market(sessions=1, symbols=1)
IN_FLIGHT: Final = 1_000  # Over all sessions.
REQUESTS: Final = 200_000

_BURST: Final = 50_000
_RESTING_ONLY: Final = Mix(at_touch=1, behind=2)
_ALL_FINISH: Final = Mix(at_touch=1, behind=4, cancels=4, crossing=1)
_CANCELS_PER_BATCH: Final = 50
_SHORT_QUEUE: Final = 100
_MB: Final = 1e6


class Row(NamedTuple):
    measure: str
    result: str
    target: str = ""
    met: bool | None = None


class Pace(NamedTuple):
    rate: float
    server_cpu_us: float
    generator_share: float
    tail: float
    """The 99.9th percentile of the round trips, over their median."""
    rss_bytes: int


class Book(NamedTuple):
    orders: int
    prices: int


def play(generator: Generator, mix: Mix, requests: int, in_flight: int) -> Tally:
    tally = generator.run(mix, requests, in_flight)
    if tally.rejects:
        sys.exit(f"{tally.rejects:,} requests were rejected. The first: {tally.first_reject}")
    return tally


@dataclass
class Bench:
    scale: float
    repeats: int

    def throughput(self) -> Iterator[Row]:
        ours, released = self._plain_paces
        yield from _compared("Compiled, 4 sessions", ours, released, 1.5)
        tail, before = (median(each.tail for each in paces) for paces in (ours, released))
        result = f"{tail:.1f} times; the release {before:.1f}"
        yield Row("99.9th percentile over the median, under load", result, "5 or less", tail <= 5)
        rss, before = (median(each.rss_bytes for each in paces) / _MB for paces in (ours, released))
        yield _no_more("RSS after that load", rss, before, "{:,.0f} MB")

    def interpreted(self) -> Iterator[Row]:
        paces = self._beside_release(partial(self.fresh_pace, market=PLAIN), INTERPRETED)
        yield from _compared("Interpreted, 4 sessions", *paces, 1.4)

    def burst(self) -> Iterator[Row]:
        for build, target in ((COMPILED, 1.5), (INTERPRETED, 1.4)):
            measure = f"{build.name.capitalize()}, {self.scaled(_BURST):,} requests at once"
            yield from _compared(measure, *self._beside_release(self._burst, build), target)

    def latency(self) -> Iterator[Row]:
        runs = self._beside_release(self._ping)
        ours, released = (median(t.percentile_us(50) for t in each) for each in runs)
        yield _no_more("Median round trip, 1 in flight", ours, released, "{:,.0f} µs", 0.75)
        ours, released = (median(t.percentile_us(99) for t in each) for each in runs)
        yield _no_more("99th-percentile round trip, 1 in flight", ours, released, "{:,.0f} µs")

    def deep(self) -> Iterator[Row]:
        orders = self.scaled(1_000_000)
        with exchange(PLAIN) as server, server.driven_by(PLAIN.flows()) as generator:
            self._warm_up(generator, PLAIN)
            before = server.rss_bytes()
            play(generator, _RESTING_ONLY, orders, IN_FLIGHT // PLAIN.sessions)
            each = (server.rss_bytes() - before) / orders
            paces = [self._pace(server, generator, PLAIN) for _ in range(self.repeats)]
        yield Row("RSS for each resting order", f"{each:,.0f} bytes", "under 1,000", each < 1_000)
        yield from _against_plain(f"With {orders:,} orders resting", paces, self._plain_paces[0])

    def many_symbols(self) -> Iterator[Row]:
        paces, plain = self.in_turn(partial(self.fresh_pace, exchange), (MANY_SYMBOLS, PLAIN))
        measure = f"With {MANY_SYMBOLS.sessions} sessions over {MANY_SYMBOLS.symbols:,} symbols"
        yield from _against_plain(measure, paces, plain)

    def cancel(self) -> Iterator[Row]:
        """The last two books are of one size, and differ only in the length of their queues."""
        orders = max(_SHORT_QUEUE, self.scaled(100_000))
        books = (Book(_SHORT_QUEUE, 1), Book(orders, orders // _SHORT_QUEUE), Book(orders, 1))
        small, short, long = map(median, self.in_turn(self._cancel_us, books))
        yield Row(f"A cancel among {_SHORT_QUEUE} orders in one queue", f"{small:.1f} µs")
        among = f"A cancel among {orders:,} orders"
        yield Row(f"{among} in queues of {_SHORT_QUEUE}", f"{short:.1f} µs")
        met = long <= short * 1.1
        yield Row(f"{among} in one queue", f"{long:.1f} µs", "as in short queues, within 10%", met)

    def memory(self) -> Iterator[Row]:
        """One run, on a mix that leaves nothing resting."""
        orders, steps = self.scaled(5_000_000), 5
        orders_per_mix = sum(_ALL_FINISH) - _ALL_FINISH.cancels
        mixes = max(1, orders // (steps * orders_per_mix * PLAIN.sessions)) * PLAIN.sessions
        sizes = []
        with exchange(PLAIN) as server, server.driven_by(PLAIN.flows()) as generator:
            for _ in range(steps):
                play(generator, _ALL_FINISH, mixes * sum(_ALL_FINISH), IN_FLIGHT // PLAIN.sessions)
                sizes.append(server.rss_bytes())
        measure = f"RSS after each fifth of {orders:,} finished orders"
        result = ", ".join(f"{each / _MB:,.0f}" for each in sizes) + " MB"
        yield Row(measure, result, "flat, within 10%", max(sizes) <= sizes[0] * 1.1)

    def start(self) -> Iterator[Row]:
        ours, released = map(median, self._beside_release(_seconds_to_ready))
        yield _no_more("From launch to ready", ours, released, "{:.2f} s")

    def scaled(self, size: int) -> int:
        return max(1, round(size * self.scale))

    @cached_property
    def _plain_paces(self) -> list[Sequence[Pace]]:
        return self._beside_release(partial(self.fresh_pace, market=PLAIN))

    def _beside_release(
        self, measure: Callable[[Launch], _Result], build: Build = COMPILED
    ) -> list[Sequence[_Result]]:
        paths = build.checkout, build.release
        return self.in_turn(measure, [partial(exchange, path=path) for path in paths])

    def in_turn(
        self, measure: Callable[[_Case], _Result], cases: Sequence[_Case]
    ) -> list[Sequence[_Result]]:
        """Each case's results. The repeats alternate, so that all meet the same noise."""
        rounds = [[measure(case) for case in cases] for _ in range(self.repeats)]
        return list(zip(*rounds, strict=True))

    def fresh_pace(self, launch: Launch, market: Market) -> Pace:
        with launch(market) as server, server.driven_by(market.flows()) as generator:
            self._warm_up(generator, market)
            return self._pace(server, generator, market)

    def _warm_up(self, generator: Generator, market: Market) -> None:
        play(generator, STANDARD_MIX, self.scaled(REQUESTS // 10), IN_FLIGHT // market.sessions)

    def _pace(self, server: Running, generator: Generator, market: Market) -> Pace:
        return _measured(server, generator, self.scaled(REQUESTS), IN_FLIGHT // market.sessions)

    def _burst(self, launch: Launch) -> Pace:
        with launch(SINGLE) as server, server.driven_by(SINGLE.flows()) as generator:
            self._warm_up(generator, SINGLE)
            return _measured(server, generator, self.scaled(_BURST), self.scaled(_BURST))

    def _ping(self, launch: Launch) -> Tally:
        with launch(SINGLE) as server, server.driven_by(SINGLE.flows()) as generator:
            play(generator, STANDARD_MIX, self.scaled(2_000), in_flight=1)
            return play(generator, STANDARD_MIX, self.scaled(20_000), in_flight=1)

    def _cancel_us(self, book: Book) -> float:
        """Cancels at random places in a book of offers, which is topped up between batches."""
        batch = _CANCELS_PER_BATCH
        offers = sides_around(SINGLE.tickers[0], PRICE, levels_behind=book.prices)[1:]
        flows = {SINGLE.comp_ids[0]: Flow(offers, seed="cancel", remembered=book.orders + batch)}
        seconds = []
        with exchange(SINGLE) as server, server.driven_by(flows) as generator:
            play(generator, Mix(behind=1), book.orders, IN_FLIGHT)
            for _ in range(self.scaled(200)):
                play(generator, Mix(behind=1), batch, batch)
                seconds.append(play(generator, Mix(cancels=1), batch, batch).seconds)
        return median(seconds) / batch * 1e6


def _measured(server: Running, generator: Generator, requests: int, in_flight: int) -> Pace:
    before = server.cpu_seconds()
    tally = play(generator, STANDARD_MIX, requests, in_flight)
    cpu_us = (server.cpu_seconds() - before) / tally.answered * 1e6
    tail = tally.percentile_us(99.9) / tally.percentile_us(50)
    return Pace(tally.rate, cpu_us, tally.cpu_share, tail, server.rss_bytes())


def _seconds_to_ready(launch: Launch) -> float:
    with launch(None) as server:
        return server.seconds_to_ready


def _compared(
    measure: str, ours: Sequence[Pace], released: Sequence[Pace], target: float
) -> Iterator[Row]:
    yield Row(measure, describe(ours))
    yield Row(f"{measure}, the release", describe(released))
    ratio = rate(ours) / rate(released)
    yield Row(f"{measure}, over the release", f"{ratio:.2f} times", f"{target}", ratio >= target)


def _no_more(measure: str, ours: float, released: float, unit: str, share: float = 1) -> Row:
    result = f"{unit.format(ours)}; the release {unit.format(released)}"
    return Row(
        measure, result, f"{unit.format(released * share)} or less", ours <= released * share
    )


def _against_plain(measure: str, paces: Sequence[Pace], plain: Sequence[Pace]) -> Iterator[Row]:
    share = rate(paces) / rate(plain)
    yield Row(measure, describe(paces))
    yield Row(f"{measure}, share of the plain rate", f"{share:.0%}", "80% or more", share >= 0.8)


def rate(paces: Sequence[Pace]) -> float:
    return median(each.rate for each in paces)


def describe(paces: Sequence[Pace]) -> str:
    rates, cpu_us, shares, *_ = zip(*paces, strict=True)
    return (
        f"{median(rates):,.0f} a second ({min(rates):,.0f} to {max(rates):,.0f}); "
        f"server CPU {median(cpu_us):.0f} µs a request; generator {median(shares):.0%} busy"
    )
