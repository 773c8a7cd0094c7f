"""The rules for options."""
