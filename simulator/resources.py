"""Finds the files that ship with the package: dictionaries and the default configuration."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel carries the folders inside the package; a checkout has them at its top level.
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

CONFIG_DIR = _ROOT / "config"
FIX_SPECS_DIR = _ROOT / "fix_specs"
