"""The liquidity programs outside matching: membership, obligations and records."""
