"""A FIX 4.2 exchange simulator that follows NYSE's rule filings."""
