"""The HTTP API through which a test or an operator drives the exchange."""
