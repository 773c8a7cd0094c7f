"""Which build the tests are running against: `make test-compiled` installs the compiled one."""

import pytest

from simulator import engine

COMPILED = not engine.__file__.endswith(".py")

patches_code = pytest.mark.skipif(
    COMPILED, reason="compiled code binds its methods and Final constants, so a patch is not seen"
)
