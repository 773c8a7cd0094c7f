"""Puts commands in one order and hands each to its symbol's core. Also the clock and calendar."""
