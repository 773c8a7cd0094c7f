"""An exchange for a broker's tests. `simulator.testing.plugin` makes it a pytest fixture."""

from simulator.control.client import ControlError
from simulator.testing.exchange import Exchange, OrderRejectedError, Quote
from simulator.testing.process import StartError, start_exchange
from simulator.testing.results import Book, Obstacle, Order, RestingOrder, Step

__all__ = [
    "Book",
    "ControlError",
    "Exchange",
    "Obstacle",
    "Order",
    "OrderRejectedError",
    "Quote",
    "RestingOrder",
    "StartError",
    "Step",
    "start_exchange",
]
