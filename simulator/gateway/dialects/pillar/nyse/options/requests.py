"""Sections 5.1, 5.3 and 5.5: single-leg orders, and their cancels and replaces."""

from typing import Final

from msgspec.structs import replace

from simulator.config import SessionConfig
from simulator.cores.options.core import OptionCore
from simulator.fix import msg_types, tags
from simulator.gateway.dialects.pillar.logon import stp_code
from simulator.gateway.dialects.pillar.nyse.options import bulk_cancels
from simulator.gateway.dialects.pillar.nyse.options.specification import (
    AUTO_MATCH_LIMIT,
    GTX,
    MARKET_MAKERS,
    ON_A_CROSS,
    ON_AN_ORDER,
    OPTIONS,
    check_fields,
    malformed,
    not_built,
)
from simulator.gateway.dialects.pillar.nyse.requests import NyseRequests
from simulator.gateway.fields import Fields
from simulator.gateway.orders.terms import joined
from simulator.gateway.symbols import is_option
from simulator.model.commands import CancelInBulk, CancelOrder
from simulator.model.instructions import Instruction
from simulator.model.instruments import root_of
from simulator.model.members import Member, Role
from simulator.model.terms import OrderTerms

_NOT_DIRECTED: Final = "0"
_MATURITY: Final = frozenset({tags.MATURITY_MONTH_YEAR, tags.MATURITY_DAY})
_ONLY_IN_BULK: Final = dict.fromkeys(
    (
        tags.ORDER_ID,
        tags.SYMBOL_SFX,
        tags.TARGET_CANCEL_SENDER_COMP_ID,
        tags.TARGET_CANCEL_MPID,
        tags.BULK_ACTION,
    ),
    "",
)


class OptionRequests(NyseRequests):
    def check_order(self, member: Member, fields: Fields, terms: OrderTerms) -> None:
        crossed = tags.CROSS_ID in fields
        check_fields(fields, ON_A_CROSS if crossed else ON_AN_ORDER)
        _check_mmid(fields, tags.GIVE_UP_MARKET_MAKER if crossed else tags.SENDER_SUB_ID)
        if is_option(fields[tags.SYMBOL]):
            raise OPTIONS.invalid(tags.SYMBOL, ", not a root")
        if Role.FLOOR_BROKER in member.roles and tags.INTRODUCING_BADGE_ID not in fields:
            raise OPTIONS.missing(tags.INTRODUCING_BADGE_ID)
        if tags.CUBE_AUCTION_ID in fields and fields[tags.TIME_IN_FORCE] != GTX:
            raise OPTIONS.invalid(tags.CUBE_AUCTION_ID, ", without 59=5")
        if tags.EXEC_INST in fields and fields.get(tags.ROUTING_INST) == "R":
            raise OPTIONS.invalid(tags.ROUTING_INST, "=R, on an ISO")
        directed_to = _directed_to(fields)
        if directed_to and self.engine.exchange.members.direction_objection(directed_to):
            raise OPTIONS.invalid(tags.DELIVER_TO_COMP_ID)
        if fields.get(tags.CANCEL_INSTEAD_OF_REPRICE) == "3" and not _never_routes(fields):
            raise not_built("20003=3 if routable", tags.CANCEL_INSTEAD_OF_REPRICE)

    def in_standard_fields(self, session: SessionConfig, fields: Fields) -> Fields:
        plain = dict(super().in_standard_fields(session, fields))
        for tag in _MATURITY.intersection(malformed(fields)):
            del plain[tag]  # Other dialects' drop copies could not repeat it.
        # Rule 964NY(c)(2)(E) already cancels an order that does not route, and never reprices it.
        plain.pop(tags.CANCEL_INSTEAD_OF_REPRICE, None)
        plain[tags.SELF_TRADE_TYPE] = _self_trade_type(session, fields)
        if directed_to := _directed_to(fields):
            plain[tags.DIRECTED_TO] = directed_to
        if fields[tags.TIME_IN_FORCE] == GTX or tags.CROSS_ID in fields:
            plain[tags.TIME_IN_FORCE] = "0"  # It lasts as long as its auction.
        if fields[tags.ORD_TYPE] == AUTO_MATCH_LIMIT:
            plain[tags.ORD_TYPE] = "2"
        return plain

    def finished_terms(self, fields: Fields, terms: OrderTerms) -> OrderTerms:
        given = terms.instructions
        if given and fields[tags.TIME_IN_FORCE] == GTX:
            auction_id = fields.get(tags.CUBE_AUCTION_ID) or self._running_auction(terms.symbol)
            instructions = joined(given, Instruction.RESPONSE)
            return replace(terms, instructions=instructions, auction_id=auction_id)
        limit_ioc = given >= {Instruction.LIMIT, Instruction.IOC} and Instruction.ISO not in given
        if limit_ioc and fields.get(tags.ROUTING_INST) != "R":
            return replace(terms, instructions=joined(given, Instruction.NON_ROUTABLE))
        return terms

    def repeated(self, session: SessionConfig, fields: Fields) -> dict[int, str]:
        kept = super().repeated(session, fields)
        if tags.SELF_TRADE_TYPE in fields:
            kept[tags.SELF_TRADE_TYPE] = _self_trade_type(session, fields)
        if tags.GIVE_UP_MARKET_MAKER in fields:
            kept[tags.TARGET_SUB_ID] = fields[tags.GIVE_UP_MARKET_MAKER]
        if fields[tags.MSG_TYPE] == msg_types.ORDER_CANCEL_REPLACE_REQUEST:
            self._keep_open_close(session, fields, kept)
        return kept

    def cancelled_symbol(self, command: CancelOrder, fields: Fields) -> str:
        """A cancel has the root, and none of the other fields of a series. A replace to 0 has."""
        if tags.STRIKE_PRICE in fields:
            return super().cancelled_symbol(command, fields)
        OPTIONS.check_values(fields, _ONLY_IN_BULK)
        order = self.engine.exchange.registry.open_order(command.comp_id, command.orig_cl_ord_id)
        if order is None:
            return fields[tags.SYMBOL]
        if root_of(order.terms.symbol) != fields[tags.SYMBOL]:
            raise OPTIONS.invalid(tags.SYMBOL)
        return order.terms.symbol

    def bulk_cancel(self, session: SessionConfig, fields: Fields) -> CancelInBulk:
        return bulk_cancels.requested(self.engine.exchange, session, fields)

    def _running_auction(self, symbol: str) -> str:
        core = self.engine.exchange.listings.find(symbol)
        return core.cube.auction_id if isinstance(core, OptionCore) and core.cube else ""

    def _keep_open_close(
        self, session: SessionConfig, fields: Fields, kept: dict[int, str]
    ) -> None:
        """A replace may leave OpenClose(77) out, and a report may not."""
        order = self.original(session, fields)
        if order is not None and tags.OPEN_CLOSE not in kept:
            before = OPTIONS.kept_by(order.terms)
            kept[tags.OPEN_CLOSE] = before.get(tags.OPEN_CLOSE, "O")


def _check_mmid(fields: Fields, tag: int) -> None:
    """Section 3.1."""
    if fields[tags.CUSTOMER_OR_FIRM] not in MARKET_MAKERS:
        OPTIONS.check_values(fields, {tag: ()})
    elif tag not in fields:
        raise OPTIONS.missing(tag)


def _directed_to(fields: Fields) -> str:
    mpid = fields.get(tags.DELIVER_TO_COMP_ID, _NOT_DIRECTED)
    return "" if mpid == _NOT_DIRECTED else mpid


def _never_routes(fields: Fields) -> bool:
    return fields.get(tags.ROUTING_INST) == "N" or tags.EXEC_INST in fields


def _self_trade_type(session: SessionConfig, fields: Fields) -> str:
    """The session's default is for what could have had the tag, and a cross cannot."""
    stated = fields.get(tags.SELF_TRADE_TYPE, "T" if tags.CROSS_ID in fields else "0")
    return stp_code(session) if stated == "0" else stated
