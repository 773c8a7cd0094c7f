"""Sockets: the FIX port, its connections, and the log of what crossed them."""
