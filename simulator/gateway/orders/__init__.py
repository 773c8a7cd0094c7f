"""Order entry: FIX requests into commands, and events into execution reports."""
