"""One router for each topic. Every handler is `async def`, so one thread has the exchange."""
