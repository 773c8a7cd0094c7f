"""Market data, status and reference data over FIX."""
