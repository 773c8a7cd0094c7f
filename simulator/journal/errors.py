"""The one way in which the journal fails."""


class StorageError(Exception):
    """Stored data cannot be opened, read or written. The message is for the user."""
