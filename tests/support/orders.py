"""Orders as tags and values, for a client that does not speak text."""

STAMP = "20300102-15:00:00"


def order(cl_ord_id, side=1, size=100, price="10.00", more=()):
    """A NewOrderSingle's body in ABC. Side 1 buys and 2 sells. No price makes a Market Order."""
    terms = {40: "1"} if price is None else {40: "2", 44: price}
    fields = {11: cl_ord_id, 21: "1", 55: "ABC", 54: str(side), 38: str(size), 60: STAMP}
    return fields | terms | dict(more)


async def enter(client, *orders):
    for each in orders:
        client.send("D", each)
    return await client.barrier()
