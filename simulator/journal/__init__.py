"""What is kept of the exchange's events."""
