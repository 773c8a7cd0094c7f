"""Where FIX meets the exchange: sockets, requests into commands, events into reports."""
