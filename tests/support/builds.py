"""Which build the tests are running against: `make test-compiled` installs the compiled one."""

import os

import pytest

from simulator import engine

COMPILED = not engine.__file__.endswith(".py")
EXHAUSTIVE = bool(os.getenv("EXHAUSTIVE"))
"""Set by `make soak`, for repeats that the suite leaves out."""

patches_code = pytest.mark.skipif(
    COMPILED, reason="compiled code fixes its methods, attributes and Final constants"
)
