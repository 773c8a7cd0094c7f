"""The FIX messages that only option series take: quotes, paired orders and CUBE notices."""
