"""Turns the exchange's events into both feeds' messages."""

from collections.abc import Iterator

from simulator.exchange.exchange import Exchange
from simulator.model.events import (
    DayStarted,
    DepthChanged,
    Event,
    ExchangeReset,
    FirstUsed,
    ImbalanceChanged,
    LiquidityIdentifierChanged,
    MarketEvent,
    MarketReset,
    RetailIdentifierChanged,
    StatusChanged,
    TradeAmended,
    TradePrinted,
)
from simulator.model.market import MarketStatus, Phase
from simulator.model.reasons import Reason
from simulator.publisher.day_figures import DayFigures
from simulator.publisher.entries import News, OrderChanged, Traded
from simulator.publisher.order_view import OrderView
from simulator.xdp.bbo import NO_QUOTE, BboFeed, quote_of
from simulator.xdp.directory import Directory
from simulator.xdp.feed import Feed
from simulator.xdp.imbalances import Imbalances, described
from simulator.xdp.integrated import IntegratedFeed
from simulator.xdp.security import Security
from simulator.xdp.statuses import change_status
from simulator.xdp.wire.packets import Delivery


class FeedPublisher:
    """Until a symbol has been announced, what happens to it is noted and not published."""

    def __init__(
        self,
        exchange: Exchange,
        figures: DayFigures,
        integrated: IntegratedFeed | None,
        bbo: BboFeed | None,
    ) -> None:
        self._exchange = exchange
        self._figures = figures
        self._integrated, self._bbo = integrated, bbo
        self.feeds: list[Feed] = [feed for feed in (integrated, bbo) if feed]
        self._view = OrderView(exchange)
        self.directory = Directory(exchange, self.feeds, self._view)
        self.imbalances = Imbalances(integrated)
        self.restarts = 0
        self._last_trade: TradePrinted | None = None
        self._requoted: dict[Security, bool] = {}
        """Those whose quotes may have changed, and whether the retail identifier has."""

    def start(self, time_ns: int, failover: bool) -> None:
        """Begin from the exchange as it is. `review_listings` then announces it."""
        self.directory.start_afresh()
        self._restart(time_ns, failover)

    def publish(self, events: list[Event]) -> None:
        begun = 0
        for place, event in enumerate(events):
            if type(event) is ExchangeReset:
                for feed in self.feeds:
                    feed.faults.clear()
                self.start(event.time_ns, failover=True)
                return
            if type(event) is DayStarted:
                self._publish_day(events[begun:place])
                self._restart(event.time_ns, failover=False)
                begun = place
        self._publish_day(events[begun:] if begun else events)

    def review_listings(self) -> Iterator[int]:
        """Catch up with what has no events: listings, and unused symbols. It yields after each."""
        directory, listings = self.directory, self._exchange.listings
        for symbol in directory.symbols():
            time_ns, security = self._exchange.context.now_ns, directory.known.get(symbol)
            if security is not None and not directory.is_current(security):
                self._renew(symbol, time_ns)
            elif security is not None and security.book is None:
                self._on_status(security, MarketStatus(listings.phase(symbol)), time_ns)
            directory.announced(symbol, time_ns)
            yield 1
        for symbol in directory.known.keys() - listings.instruments.singles.keys():
            closed, time_ns = MarketStatus(Phase.CLOSED), self._exchange.context.now_ns
            self._on_status(directory.known[symbol], closed, time_ns)
            directory.forget(symbol)
        for feed in self.feeds:
            feed.channel.mark(Delivery.ORIGINAL)

    def summaries(self, time_ns: int) -> Iterator[int]:
        """Yields after each."""
        for symbol in self.directory.symbols() if self._integrated else ():
            security, core = self.directory.known.get(symbol), self.directory.core(symbol)
            if self._integrated and security and security.announced:
                figures = self._figures.of(symbol)
                close = core.last_sale.price if core and core.phase is Phase.CLOSED else 0
                self._integrated.summary(security, time_ns, figures, figures.open and close)
            yield 1

    def _restart(self, time_ns: int, failover: bool) -> None:
        self.restarts += 1
        self.directory.new_day = not failover
        self.imbalances.waiting.clear()
        for security in self.directory.known.values():
            security.announced = False
        for feed in self.feeds:
            feed.restart(time_ns, failover)

    def _publish_day(self, events: list[Event]) -> None:
        for event in events:
            if isinstance(event, MarketEvent):
                self._prepare(event)
            elif type(event) is FirstUsed:
                self._begin_using(event.instrument.symbol, event.status, event.time_ns)
        known = self.directory.known
        for news in self._view.tell(events):
            self._publish(known[news.symbol], news)
        if self._requoted:
            self._publish_quotes(events[-1].time_ns)

    def _prepare(self, event: MarketEvent) -> None:
        """Announce a symbol that is about to have a price, while it is still as readers know it."""
        if type(event) is MarketReset:
            self._renew(event.symbol, event.time_ns)
            return
        security = self.directory.known.get(event.symbol)
        if security is None or security.book is None:
            security = self._begin_using(event.symbol, None, event.time_ns)
        if security is not None and isinstance(event, DepthChanged | TradePrinted | TradeAmended):
            self._requoted.setdefault(security, False)
            if not security.announced or event.price > security.ceiling:
                self.directory.announce(security, event.time_ns, event.price)

    def _begin_using(
        self, symbol: str, status: MarketStatus | None, time_ns: int
    ) -> Security | None:
        security = self.directory.known.get(symbol)
        if security is None or not self.directory.is_current(security):
            security = self.directory.add(symbol, status)
        elif status is not None:
            self._on_status(security, status, time_ns)
        if security is not None and security.book is None:
            security.book = self._view.watch_empty(symbol)
        return security

    def _renew(self, symbol: str, time_ns: int) -> None:
        if old := self.directory.known.get(symbol):
            self.imbalances.end(old)
        if security := self.directory.read(symbol):
            self.directory.announce(security, time_ns)

    def _publish(self, security: Security, news: News) -> None:
        integrated = self._integrated if security.announced else None
        if type(news) is OrderChanged:
            if integrated:
                integrated.order(security, news)
        elif type(news) is Traded:
            self._last_trade = news.trade
            if integrated:
                integrated.trade(security, news)
        elif type(news) is TradeAmended:
            if integrated:
                integrated.amendment(security, news, self._figures.before_amendment(news.trade_id))
        elif isinstance(news, MarketEvent):
            self._on_market_event(security, news)

    def _on_market_event(self, security: Security, event: MarketEvent) -> None:
        if type(event) is StatusChanged:
            triggered = event.reason is Reason.SHORT_SALE_TRIGGER
            trigger = self._last_trade if triggered else None
            self._on_status(security, event.status, event.time_ns, trigger)
            self._requoted.setdefault(security, False)
        elif type(event) is ImbalanceChanged and (core := self.directory.core(event.symbol)):
            notice = described(event.imbalance, core, event.time_ns)
            self.imbalances.take(security, notice, event.time_ns)
        elif type(event) is RetailIdentifierChanged:
            security.retail[event.side] = event.on
            self._requoted[security] = True
        elif type(event) is LiquidityIdentifierChanged:
            security.liquidity = event.on
            for feed in self.feeds if security.announced else ():
                feed.liquidity(security, event.time_ns)

    def _on_status(
        self,
        security: Security,
        status: MarketStatus,
        time_ns: int,
        trigger: TradePrinted | None = None,
    ) -> None:
        if status.phase is not security.phase:
            self.imbalances.end(security)
            if status.phase is Phase.CLOSED:
                security.quote = NO_QUOTE
                if self._bbo and security.announced:
                    self._bbo.quote(security, time_ns)
            elif security.phase is Phase.CLOSED and security.announced:
                self.directory.take_close(security)
                security.first_quote = True
                for feed in self.feeds:
                    feed.channel.unpacked.append(security.mapping())
        change_status(self.feeds, security, status, time_ns, trigger)

    def _publish_quotes(self, time_ns: int) -> None:
        requoted, self._requoted = self._requoted, {}
        for security, retail_changed in requoted.items():
            if retail_changed and self._integrated and security.announced:
                self._integrated.retail(security, time_ns)
            core = self.directory.core(security.equity.symbol)
            if self._bbo is None or core is None:
                continue
            is_open = security.phase is Phase.OPEN
            quote = quote_of(core.quotes, core.equity.round_lot) if is_open else NO_QUOTE
            changed, security.quote = retail_changed or quote != security.quote, quote
            if changed and security.announced:
                self._bbo.quote(security, time_ns)
