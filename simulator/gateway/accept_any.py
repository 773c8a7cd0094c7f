"""`accept_any`: a session for each unknown client, and a listing for each unknown equity.

Both are made by the same commands and definitions as the operator's, so the journal keeps them.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Final

from pydantic import ValidationError

from simulator.config import Config, Feed, MemberConfig, SessionConfig
from simulator.config.additions import quoted_equity
from simulator.config.instruments import looks_like_option
from simulator.config.problems import explain
from simulator.engine import Engine
from simulator.fix import msg_types, tags
from simulator.fix.codec import parse_count
from simulator.fix.log import logger, warn
from simulator.fix.logon import asks_for_reset
from simulator.fix.message import Message
from simulator.gateway.client import Client
from simulator.gateway.dialects.registry import PLAIN_DIALECTS
from simulator.gateway.feeds.subscriptions import UNSUBSCRIBE
from simulator.gateway.fields import Fields, RefusedError
from simulator.gateway.symbols import read_symbol
from simulator.model.commands import (
    Command,
    CommandError,
    DefineInstrument,
    DefineMember,
    DefineTrader,
    NewOrder,
)
from simulator.model.market import Side
from simulator.model.members import Trader
from simulator.model.prices import DOLLAR, MAX_PRICE, format_price, tick_problem

_COMP_IDS: Final = {"comp_id": "SenderCompID(49)", "target_comp_id": "TargetCompID(56)"}
_DEFAULT_PRICE: Final = 100 * DOLLAR


class AcceptAny:
    def __init__(
        self,
        engine: Engine,
        config: Config,
        clients: dict[str, Client],
        add_session: Callable[[SessionConfig], None],
    ) -> None:
        self._engine = engine
        self._limits = config.limits
        self._clients = clients
        self._add_session = add_session

    def admit(self, logon: Message) -> str | None:
        """Add a session for the Logon of an unknown SenderCompID, or say why it cannot have one."""
        try:
            config = _session_for(logon)
            self._limits.require_room("sessions", config.comp_id, self._clients)
            self._add_member(config.comp_id)
        except CommandError as error:
            return str(error)
        self._add_session(config)
        # Asked for its earlier messages, a client would resend orders that it sent elsewhere.
        seq_num = parse_count(logon.get(tags.MSG_SEQ_NUM))
        if seq_num and not asks_for_reset(logon):
            self._clients[config.comp_id].session.store.next_in = seq_num
        names = config.comp_id, config.dialect, config.target_comp_id
        logger.info("accept_any added the session %s, on %s, with TargetCompID %s", *names)
        return None

    def list_for_order(self, order: Command) -> None:
        if not isinstance(order, NewOrder) or order.refusal is not None:
            return
        symbol, price = order.terms.symbol, order.terms.price
        if order.comp_id not in self._engine.exchange.members.traders:
            return
        if price is None:
            self._list(order.comp_id, symbol, _DEFAULT_PRICE)
        elif price <= MAX_PRICE:
            # An order that is off the grid is about to be rejected, and takes nothing.
            taker = None if tick_problem(price) else order.terms.side
            self._list(order.comp_id, symbol, price, taker)

    def list_for_subscription(self, session: SessionConfig, request: Message) -> None:
        if session.feed is Feed.NONE or request.get(tags.SUBSCRIPTION_REQUEST_TYPE) == UNSUBSCRIBE:
            return
        named: list[Fields] = []
        if request.msg_type == msg_types.MARKET_DATA_REQUEST:
            named += request.group(tags.NO_RELATED_SYM)
        elif request.msg_type == msg_types.SECURITY_STATUS_REQUEST:
            named.append(request.fields)
        for fields in named:
            with suppress(RefusedError):
                self._list(session.comp_id, read_symbol(fields), _DEFAULT_PRICE)

    def _add_member(self, name: str) -> None:
        """A stranger trades for itself, and never with another's orders, MPID or roles."""
        members, member = self._engine.exchange.members, MemberConfig(name=name).to_member()
        others = (each for each in members.traders.values() if name in (each.member, each.comp_id))
        if members.by_name.get(name, member) != member or any(others):
            raise CommandError(f"{name} is the name of a member; use another SenderCompID(49)")
        self._limits.require_room("members", name, members.by_name)
        self._engine.submit(DefineMember(member))
        self._engine.submit(DefineTrader(Trader(name, name)))

    def _list(self, comp_id: str, symbol: str, price: int, taker: Side | None = None) -> None:
        """A symbol that cannot be listed stays unknown, and the request is rejected as such."""
        listed = self._engine.exchange.listings.instruments
        if symbol in listed or looks_like_option(symbol):
            return
        try:
            self._limits.require_room("instruments", symbol, listed)
            equity = quoted_equity(symbol, price, taker).to_instrument()
        except CommandError as error:
            warn(comp_id, str(error))
        except ValidationError as invalid:
            warn(comp_id, f"accept_any cannot list it: {explain(invalid.errors()[0])}")
        else:
            self._engine.submit(DefineInstrument(equity))
            logger.info("accept_any listed %s at %s for %s", symbol, format_price(price), comp_id)


def _session_for(logon: Message) -> SessionConfig:
    begin_string = logon[tags.BEGIN_STRING]
    if begin_string not in PLAIN_DIALECTS:
        served = " or ".join(PLAIN_DIALECTS)
        raise CommandError(f"BeginString(8) is {begin_string}; set it to {served}")
    keys = {
        "comp_id": logon.get(tags.SENDER_COMP_ID) or "",
        "target_comp_id": logon.get(tags.TARGET_COMP_ID) or "",
        "dialect": PLAIN_DIALECTS[begin_string],
        "ignore_tags": "any",
    }
    try:
        return SessionConfig.model_validate(keys)
    except ValidationError as invalid:
        error = invalid.errors()[0]
        raise CommandError(f"{_COMP_IDS[str(error['loc'][0])]}: {explain(error)}") from None
