"""Plays a whole recording against a running exchange, and sums up what happened."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from ssl import SSLContext

from simulator.config.instruments import InstrumentConfig
from simulator.control.client import ControlClient, ControlError, route, unless_missing
from simulator.model.prices import format_price
from simulator.toolkit.fix_client import FixClient
from simulator.toolkit.recorded.lobster import Kind, Record
from simulator.toolkit.recorded.order_flow import OrderFlow, Outcome
from simulator.toolkit.recorded.quotes import QuoteUpdate, play_quotes
from simulator.toolkit.recorded.times import paced


@dataclass(frozen=True)
class Player:
    """Each method returns the lines of its summary."""

    api: ControlClient
    speed: float
    on_progress: Callable[[int], None]

    async def instruments(self, instruments: Sequence[InstrumentConfig]) -> list[str]:
        for done, instrument in enumerate(instruments):
            body = instrument.model_dump(mode="json", exclude_unset=True)
            try:
                await self.api.request("PUT", route("symbols", instrument.symbol), body)
            except ControlError as error:
                cause = f"stopped at {instrument.symbol}, with {done:,} listed before it: {error}"
                raise ControlError(error.status, cause) from None
            self.on_progress(done + 1)
        return [_count(len(instruments), "instruments listed")]

    async def quotes(self, updates: Sequence[QuoteUpdate]) -> list[str]:
        prices: dict[str, str | None] = {}
        for _, _, symbol, quote in updates:
            prices[symbol] = prices.get(symbol) or quote.get("bid") or quote.get("ask")
        listed = await self._list_missing(prices)
        changes = await play_quotes(self.api, paced(updates, self.speed, self.on_progress))
        return [*listed, _count(changes, "changes of quote sent")]

    async def orders(
        self, records: Sequence[Record], symbol: str, host: str, port: int, tls: SSLContext | None
    ) -> list[str]:
        prices = (format_price(each.price) for each in records if each.kind is Kind.NEW)
        listed = await self._list_missing({symbol: next(prices, None)})
        comp_id = "RECORDED:" + re.sub(r"[^\w.-]", "_", symbol)
        body = {"reset_on_logon": True, "cancel_on_disconnect": "all"}
        session = await self.api.request("PUT", route("sessions", comp_id), body)
        target = session["target_comp_id"]
        async with await FixClient.logged_on(host, port, comp_id, target, tls) as client:
            flow = OrderFlow(client, symbol)
            await flow.play(paced(records, self.speed, self.on_progress))
            await client.logout()
        return [*listed, *_summary(flow)]

    async def _list_missing(self, first_prices: dict[str, str | None]) -> list[str]:
        listed = []
        for symbol, price in first_prices.items():
            if price is not None and not await self._is_listed(symbol):
                body = {"previous_close": price, "allocation": "price_time"}
                await self.api.request("PUT", route("symbols", symbol), body)
                listed.append(f"Listed {symbol} as price_time, with a previous close of {price}.")
        return listed

    async def _is_listed(self, symbol: str) -> bool:
        with unless_missing():
            return bool(await self.api.request("GET", route("symbols", symbol)))
        return False


def _summary(flow: OrderFlow) -> Iterator[str]:
    for outcome in Outcome:
        if flow.outcomes[outcome]:
            yield _count(flow.outcomes[outcome], outcome)
        if lines := [f"{line}" for line, each in flow.misses if each is outcome]:
            yield _count(None, f"at line {', '.join(lines[:20])}{', ...' if lines[20:] else ''}")
    if flow.first_refusal:
        yield _count(None, f"the first: {flow.first_refusal}")


def _count(number: int | None, what: str) -> str:
    return f"{'':12}{what}" if number is None else f"{number:9,} {what}"
