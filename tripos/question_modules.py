"""Running a question file so that it can import the modules beside it.

Its folder becomes a package with a private name, and is never put on sys.path. So two folders may hold modules of the
same name, and nothing in them is seen by any other code.
"""

import builtins
import hashlib
import os
import site
import sys
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec, module_from_spec, spec_from_file_location
from pathlib import Path
from types import CodeType, ModuleType

from generator.origins import OWN_MODULE_PREFIX
from solvers.core import TriposError

_OURS = ("solvers", "generator", "question_bank", "marking", "tripos")


def _digest(path: Path) -> str:
    return hashlib.sha256(bytes(path)).hexdigest()[:12]


@cache
def _is_beside(name: str, folder: str) -> bool:
    """Whether this top-level name means a module in the folder. The standard library and what is installed win."""
    beside = PathFinder.find_spec(name, [folder])
    if beside is None or name in sys.stdlib_module_names or name in _OURS:
        return False
    if PathFinder.find_spec(name, [*site.getsitepackages(), site.getusersitepackages()]):
        return False
    # As in Python, a plain folder gives way to a real package, whose checkout it may be.
    return beside.has_location or not ((other := find_spec(name)) and other.has_location)


class _Loader(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        """Always from the source, which leaves no __pycache__ in the lecturer's folder."""
        try:
            return compile(Path(self.path).read_bytes(), self.path, "exec", dont_inherit=True)
        except OSError as error:
            raise TriposError(f"Cannot read the question file {self.path}: {error.strerror}.") from None
        except (SyntaxError, ValueError) as error:
            raise TriposError(f"{self.path}, line {getattr(error, 'lineno', None) or 1}: {error.args[0]}.") from None

    def exec_module(self, module: ModuleType) -> None:
        package = sys.modules[self.name.partition(".")[0]]

        def import_beside(
            name: str,
            globals: Mapping[str, object] | None = None,
            locals: Mapping[str, object] | None = None,
            fromlist: Sequence[str] = (),
            level: int = 0,
        ) -> ModuleType:
            if level == 0 and _is_beside(name.partition(".")[0], package.__path__[0]):
                globals, level = vars(package), 1
            return builtins.__import__(name, globals, locals, fromlist, level)

        vars(module)["__builtins__"] = vars(builtins) | {"__import__": import_beside}
        super().exec_module(module)


class _Finder:
    """Gives our loader to every module in a question's folder, so that they can import each other too."""

    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if path and name.startswith(OWN_MODULE_PREFIX) else None
        if spec and isinstance(spec.loader, SourceFileLoader):
            spec.loader = _Loader(name, spec.loader.path)
        return spec


@cache
def _package(folder: Path) -> str:
    if _Finder not in sys.meta_path:
        sys.meta_path.insert(0, _Finder)
        # A worker process would otherwise look in the current folder first, as it starts.
        os.environ["PYTHONSAFEPATH"] = "1"
    spec = ModuleSpec(OWN_MODULE_PREFIX + _digest(folder), None, is_package=True)
    spec.submodule_search_locations = [str(folder)]
    sys.modules[spec.name] = module_from_spec(spec)
    return spec.name


def run_question_file(path: Path) -> ModuleType:
    loader = _Loader(f"{_package(path.parent)}.question_{_digest(path)}", str(path))
    spec = spec_from_file_location(loader.name, path, loader=loader)
    assert spec is not None
    module = sys.modules[spec.name] = module_from_spec(spec)
    loader.exec_module(module)
    return module
