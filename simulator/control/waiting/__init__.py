"""Why an open order is not trading, read from the live core, which nothing here changes."""
