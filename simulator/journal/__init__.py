"""What the exchange keeps on disk: its state, its history and its sessions' messages."""
