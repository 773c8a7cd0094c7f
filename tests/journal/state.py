"""Every attribute that an exchange holds, and what becomes of it in a restart.

A new attribute goes in STORED once simulator/journal writes and reads it, and otherwise in DERIVED
or TRANSIENT. The first two must be the same after a recovery as before it.
"""

from collections import deque
from collections.abc import Mapping
from enum import Enum
from types import FunctionType, MethodType

from msgspec import Struct

STORED = {
    "Exchange": "setup context listings agenda members memberships obligations ilo_records"
    " registry schedule scripts",
    "Scripts": "responders running",
    "Responders": "by_id last_id",
    "Context": "settings now_ns steady_ns arrivals order_id exec_id trade_id trades_before",
    "Listings": "instruments unused in_use suspended",
    "Instruments": "singles chains removed",
    "Unused": "period cohorts cohort_of",
    "Agenda": "times_ns",
    "Members": "by_name traders blocks",
    "Memberships": "definitions memberships",
    "Obligations": "assignments quoted_ns quoting_since_ns",
    "IloRecords": "reports dropped",
    "Registry": "day",
    "Schedule": "period period_ends_ns behind",
    "Behind": "symbols",
    "Core": "instrument",
    "ContinuousTrading": "market",
    "Market": "phase book away",
    "EquityMarket": "last_sale short_sales bands past_cutoff offsetting_side",
    "OptionMarket": "exposure held",
    "EquityCore": "identifiers imbalance reopens_ns awaits_close",
    "OptionTrading": "market cube violations",
    "OptionCore": "quoted_by cubes_started own_phase stock_halted",
    "ExposureRule": "stopped_ns stopped_at_ns violations",
    "BookSide": "ladders discretionary providers",
    "Ladder": "queues",
    "Queue": "lines pointer setter setter_size",
    "Order": "order_id cl_ord_id owner terms quantity filled notional collar portions away"
    " acknowledged"
    " refused_quotes request ending ended exposure revision prevented",
    "Portion": "order size time time_ns working display shown shown_time shown_above_nbb gave_way",
    "AwayMarkets": "serial sides in_flight",
    "AwaySide": "interest",
    "AwayInterest": "serial quote rank size fillable tried",
    "Route": "order market quote_serial price size filled due_ns",
    "LastSale": "previous_close price plus",
    "ShortSales": "days_left",
    "Identifiers": "liquidity retail providers",
    "ImbalanceInformation": "published",
    "Bands": "current automatic doubled reference reference_ns trades limit_state_ns",
    "Cube": "agency contra auto_match ends_ns nbbo_at_start",
}
DERIVED = {
    "Exchange": "open_orders",
    "OpenOrders": "counts",
    "Listings": "_deadlines _series off_book",
    "Instruments": "with_bands halted",
    "Responders": "tags",
    "ExposureRule": "_principal _places _moved",
    "Agenda": "next_ns",
    "Members": "_owners",
    "IloRecords": "open_ids",
    "Core": "symbol reporter",
    "Market": "symbol round_lot is_open quotes",
    "EquityMarket": "equity",
    "OptionMarket": "series",
    "ContinuousTrading": "repricer setters",
    "Quotes": "quoting",
    "Reporter": "pbb pbo",
    "BookSide": "depth furthest pegged_depth",
    "Depth": "best sizes changes _round_lot",
    "Ladder": "best parity",
    "IloLadder": "_by_limit _limits limit",
    "SharesByMtv": "mtvs shares",
    "Queue": "total",
    "Line": "sizes total",
    "Order": "limit",
    "Portion": "side placed",
    "AwaySide": "best protected ceiling",
    "Bands": "ceilings price_total",
    "Repricer": "watchlists outdated",
    "Watchlists": "watching",
    "Setters": "best",
}
# Links to other parts, caches, and what lasts for one command or one batch.
_LINKS = "_market _reporter _last_sale _tier"
_LINKS += " _context _listings _members _agenda _access _quotes _book _away _priority"
TRANSIENT = {
    "Exchange": "_expiries _handlers confines programs_version",
    "Context": "events touched touched_symbols trades off_book",
    "Listings": "visiting alarms watched dropped _quoted _interrupted",
    "Instruments": "changed _places _last_place _roots",
    "Unused": "version",
    "Behind": "changed",
    "Scripts": "changed busted alarms _open_orders _operations",
    "Members": "_holders _sessions",
    "Registry": "_orders archive added spare",
    "Core": "context book away quotes legal",
    "Market": "context legal",
    "EquityMarket": "triggered pegs",
    "OptionMarket": "nbbo_on_arrival exposed_on_arrival",
    "ContinuousTrading": "tiers _taking resting_ilos",
    "EquityCore": "equity bands last_sale",
    "OptionTrading": "tiers series exposure held _depleted _sales",
    "BookSide": "_on_change _touched _in_use had_minimums had_programs version"
    " stirred ilos least_min_qty _pegged_changes _unpegged",
    "Depth": "_quote _quote_is_stale _ranks top_changed",
    "Ladder": "_ranks _on_change turned _mark _marked",
    "IloLadder": "least_mtv",
    "Queue": "_mark _large",
    "Line": "_in_order _last",
    "Order": "handling",
    "AwaySide": "version drawn",
    "Repricer": "_cancel due depleted",
    "Watchlists": "_lists",
    "ImbalanceInformation": "_reviewed",
}
_IN_ORDER = {"singles", "lines", "times_ns", "providers", "definitions"}


def state_of(value, inside=(), ordered=False):
    """As plain values that can be compared. Fails on an attribute that is not declared above."""
    if isinstance(value, Enum | str | int | Struct | FunctionType | MethodType | None):
        return value
    if isinstance(value, Mapping):
        pairs = [(_key(key), state_of(each, inside)) for key, each in value.items()]
        return pairs if ordered else dict(pairs)
    if isinstance(value, list | tuple | deque):
        return [state_of(each, inside) for each in value]
    if isinstance(value, set) or type(value).__name__ == "Reference":
        return value
    if any(value is each for each in inside):
        return type(value).__name__
    return _attributes(value, (*inside, value))


def _attributes(value, inside):
    kept = _declared(value, STORED) | _declared(value, DERIVED)
    names = {*getattr(value, "__dict__", ()), *getattr(value, "__slots__", ())}
    unknown = names - kept - _declared(value, TRANSIENT) - set(_LINKS.split())
    assert not unknown, f"{type(value).__name__}.{min(unknown)} is not declared in {__file__}"
    state = {name: state_of(getattr(value, name), inside, name in _IN_ORDER) for name in kept}
    match type(value).__name__:
        case "Line":
            state["sizes"] = [(_key(each), state_of(each), size) for each, size in value.shares()]
        case "Queue":  # These two mean nothing without a setter and a seat.
            state["setter_size"] = value.setter and value.setter_size
            state["pointer"] = value.lines and value.pointer
        case "OpenOrders":
            state["counts"] = {key: count for key, count in value.counts.items() if count}
        case "OptionCore":
            for sides in state["quoted_by"].values():
                sides[:] = [order for order in sides if not order["ended"]]
    return state


def _declared(value, table):
    return {name for each in type(value).__mro__ for name in table.get(each.__name__, "").split()}


def _key(key):
    return (key.order.order_id, key.time) if type(key).__name__ == "Portion" else key


def first_difference(one, other, path=""):
    if one == other:
        return None
    if isinstance(one, dict) and isinstance(other, dict) and one.keys() == other.keys():
        parts = [(key, one[key], other[key]) for key in one]
    elif isinstance(one, list | tuple) and type(one) is type(other) and len(one) == len(other):
        parts = [(index, *pair) for index, pair in enumerate(zip(one, other, strict=True))]
    else:
        return f"{path}: {one} != {other}"
    return next(filter(None, (first_difference(a, b, f"{path}/{key}") for key, a, b in parts)))
