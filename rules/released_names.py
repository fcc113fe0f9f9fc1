"""Old names, for programs that were written against a release. Tapbook itself uses none.

`resources/released_names.toml` says where each one is now. It is read only once one is asked for.
"""

import sys
from collections.abc import Sequence
from functools import cache, partial, reduce
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_PACKAGES = ("db.", "forms.", "office.", "rules.")


def keep_released_names(module_name: str) -> None:
    """For a module that is still in its place, but has lost a name or a module that it had."""
    vars(sys.modules[module_name])["__getattr__"] = partial(_released_name, module_name)
    if _MovedModules not in sys.meta_path:
        sys.meta_path.append(_MovedModules)  # last, so it is asked only for what is not there


@cache
def _table() -> dict[str, dict[str, Any]]:
    import tomllib

    from resources import FOLDER

    return tomllib.loads((FOLDER / "released_names.toml").read_text(encoding="utf-8"))


def _released_name(module_name: str, name: str) -> Any:
    if name == "__all__":
        return _public_names(module_name)
    if not name.startswith("__") and not _is_submodule(module_name, name):
        moved_modules = _table()["modules"]
        if place := _table()["names"].get(module_name, {}).get(name):
            new_module, _, new_name = place.partition(":")
            return reduce(getattr, new_name.split("."), import_module(new_module))
        if f"{module_name}.{name}" in moved_modules:
            return import_module(f"{module_name}.{name}")
        if module_name in moved_modules:
            return getattr(import_module(moved_modules[module_name]), name)
    raise AttributeError(f"module {module_name!r} has no attribute {name!r}")


def _is_submodule(package: str, name: str) -> bool:
    """`from package import module` looks for an attribute before it imports the module."""
    path = vars(sys.modules[package]).get("__path__")
    finders = [finder for finder in sys.meta_path if finder is not _MovedModules]
    return bool(path) and any(finder.find_spec(f"{package}.{name}", path) for finder in finders)


def _public_names(module_name: str) -> list[str]:
    """What `from module import *` gives."""
    home = import_module(_table()["modules"].get(module_name, module_name))
    names = {*vars(home), *_table()["names"].get(module_name, ())}
    return sorted(name for name in names if not name.startswith("_"))


class _MovedModules:
    """Finds and loads a module that is no longer there."""

    @classmethod
    def find_spec(
        cls, name: str, path: Sequence[str] | None, target: ModuleType | None = None, /
    ) -> ModuleSpec | None:
        if not name.startswith(_PACKAGES) or name not in _table()["modules"]:
            return None
        was_a_package = any(old.startswith(f"{name}.") for old in _table()["modules"])
        return ModuleSpec(name, cls, is_package=was_a_package)  # type: ignore[arg-type]

    @classmethod
    def create_module(cls, spec: ModuleSpec) -> None:
        """Python makes an empty one."""

    @classmethod
    def exec_module(cls, module: ModuleType) -> None:
        """One that moved whole is the new module itself, so that `mock.patch` reaches it."""
        name = module.__name__
        if name in _table()["names"] or hasattr(module, "__path__"):
            keep_released_names(name)
            vars(module)["__dir__"] = partial(_public_names, name)
        else:
            sys.modules[name] = import_module(_table()["modules"][name])
