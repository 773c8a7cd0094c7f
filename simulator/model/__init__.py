"""What the exchange talks about: prices, instruments, members, orders, commands and events."""
