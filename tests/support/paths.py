"""Where the checkout is, whichever copy of the package is installed."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
OUTSIDE_DATA = ROOT.parent / "shared/data"
"""QuickFIX's acceptance scripts and LOBSTER's samples. Tests skip where they are absent."""
