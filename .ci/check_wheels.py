"""Check that installing needs no compiler, on each system that we support.

pip takes the newest version that fits even if it has no wheel. So the dependencies are first resolved with source
allowed, as pip would, and then exactly those versions must be had as wheels.

python .ci/check_wheels.py PATH/TO/uv [PATH/TO/pyproject.toml]
"""

import os
import subprocess
import sys
from itertools import product
from pathlib import Path

PYTHONS = ("3.11", "3.14")
SYSTEMS = (
    "x86_64-manylinux_2_28",
    "aarch64-manylinux_2_28",
    "x86_64-pc-windows-msvc",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
)
OLDEST_MACOS = "13.0"
# It is published only as source, but is pure Python.
PURE_SOURCE = "pylatex"


def check(uv: str, project: str, system: str, python: str) -> None:
    command = [uv, "pip", "compile", "--quiet", "--no-header", "--python-platform", system, "--python-version", python]
    environment = os.environ | {"MACOSX_DEPLOYMENT_TARGET": OLDEST_MACOS}
    # The recogniser's runtime has no wheel for this Python on macOS 13, as docs/desk.md says.
    extras = [] if "darwin" in system and python == "3.14" else ["--extra", "scan"]
    newest = subprocess.check_output([*command, *extras, project], env=environment)
    wheels_only = ["--no-deps", "--only-binary", ":all:", "--no-binary", PURE_SOURCE, "-"]
    subprocess.check_output([*command, *wheels_only], input=newest, env=environment)


def main(uv: str, project: str = str(Path(__file__).parents[1] / "pyproject.toml")) -> None:
    for system, python in product(SYSTEMS, PYTHONS):
        try:
            check(uv, project, system, python)
        except subprocess.CalledProcessError:
            sys.exit(f"Python {python} on {system} would need a compiler, or could not install. See above.")
        print(f"Python {python} on {system}: nothing to compile")


if __name__ == "__main__":
    main(*sys.argv[1:])
