"""Which build the tests are running against: `make test-compiled` installs the compiled one."""

import pytest

from simulator import engine

COMPILED = not engine.__file__.endswith(".py")

patches_code = pytest.mark.skipif(
    COMPILED, reason="compiled code fixes its methods, attributes and Final constants"
)
