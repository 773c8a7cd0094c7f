"""Quote status requests (35=a): what a session is quoting in a series, or in all of a root's."""

from typing import Final

from simulator.cores.matching.core import Core
from simulator.engine import Engine
from simulator.fix import tags
from simulator.fix.message import Message
from simulator.gateway.client import Client
from simulator.gateway.fields import Fields, RefusedError, unsupported
from simulator.gateway.options.quote_terms import PRICE_AND_SIZE, rejection
from simulator.gateway.order_tags import SIDE_CODES
from simulator.gateway.symbols import OPTION, SERIES_TAGS, read_symbol, series_fields
from simulator.model.instruments import OptionSeries
from simulator.model.orders import Order
from simulator.model.prices import format_price
from simulator.model.reasons import Reason

_ONE_SERIES: Final = (*SERIES_TAGS, tags.MATURITY_DATE, tags.SECURITY_ID)


class QuoteStatusService:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    def request(self, client: Client, message: Message) -> None:
        self._engine.tick_for(client.config.comp_id)
        fields, comp_id = message.fields, client.config.comp_id
        quotes: list[Fields] = []
        refused: Fields = {}
        try:
            if fields.get(tags.SUBSCRIPTION_REQUEST_TYPE, "0") != "0":
                tag = tags.SUBSCRIPTION_REQUEST_TYPE
                raise unsupported(tag, fields[tag], "a subscription to quotes")
            cores = self._cores(fields)
            quotes = [_quote(sides) for core in cores if (sides := core.quote_sides(comp_id))]
            if not quotes:
                raise RefusedError(Reason.UNKNOWN_QUOTE, "")
        except RefusedError as error:
            refused = rejection(error.refusal)
        for msg_type, body in client.dialect.quote_status(fields, quotes, refused):
            client.report(msg_type, client.route() + body)

    def _cores(self, fields: Fields) -> list[Core]:
        """Only a series in use can have a quote. SecurityType(167) may come with a root alone."""
        listings = self._engine.exchange.listings
        is_class = fields.get(tags.SECURITY_TYPE) == OPTION and fields.keys().isdisjoint(
            _ONE_SERIES
        )
        name = fields[tags.SYMBOL] if is_class else read_symbol(fields)
        if isinstance(listings.instruments.get(name), OptionSeries):
            return [listings.in_use[name]] if name in listings.in_use else []
        if not listings.instruments.has_series(name):
            raise RefusedError(Reason.UNKNOWN_SYMBOL, f"{name} is not an option series or a root")
        return sorted(listings.series_in_use(name), key=lambda core: core.symbol)


def _quote(sides: list[Order]) -> Fields:
    """With the sizes that are still open."""
    fields = {tags.QUOTE_ID: sides[0].cl_ord_id} | series_fields(sides[0].terms.symbol)
    for order in sides:
        price_tag, size_tag = PRICE_AND_SIZE[SIDE_CODES[order.terms.side]]
        fields |= {price_tag: format_price(abs(order.limit)), size_tag: str(order.leaves)}
    return fields
