"""Compiles the hot path with mypyc, when EXCHANGE_SIM_COMPILE=1 asks for it.

The compiled modules are the same typed source that an ordinary install interprets.
MYPYC_OPT_LEVEL=0 builds sooner, and runs slower.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_SETUP = """
import os, sys
from mypyc.build import mypycify
from setuptools import setup

modules = mypycify(
    ["--follow-imports=silent", *sys.argv[1:]],
    opt_level=os.environ.get("MYPYC_OPT_LEVEL", "2"),
    debug_level="0",
    group_name="simulator.compiled",
)
for module in modules if sys.platform == "linux" else ():  # It calls libpython all the time.
    module.extra_compile_args = [*module.extra_compile_args, "-fno-plt"]
arguments = ["--quiet", "build_ext", "--inplace", "--parallel", "2"]
setup(name="compiled", packages=[], ext_modules=modules, script_args=arguments)
"""


class CompileHook(BuildHookInterface):
    def dependencies(self) -> list[str]:
        """mypyc checks types as it compiles, so it needs all that the source imports."""
        return [*self.config["tools"], *self.metadata.core.dependencies] if _wanted() else []

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = tempfile.TemporaryDirectory()
        if version == "editable" or not _wanted():
            return
        # A copy keeps the checkout free of extensions, which would shadow later edits.
        work = Path(self._scratch.name)
        shutil.copytree(Path(self.root, "simulator"), work / "simulator")
        subprocess.run([sys.executable, "-c", _SETUP, *self.modules(work)], cwd=work, check=True)
        for extension in work.glob("simulator/**/*.so"):
            build_data["force_include"][str(extension)] = str(extension.relative_to(work))
        build_data.update(infer_tag=True, pure_python=False)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()

    def modules(self, root: Path) -> list[str]:
        def matching(key: str) -> set[Path]:
            return {path for pattern in self.config[key] for path in root.glob(pattern)}

        paths = matching("compile") - matching("skip")
        return sorted(str(each.relative_to(root)) for each in paths)


def _wanted() -> bool:
    return os.environ.get("EXCHANGE_SIM_COMPILE") == "1"
