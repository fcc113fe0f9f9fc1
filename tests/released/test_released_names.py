"""The first promise: every public name of a release still works, with its arguments."""

import ast
import inspect
import subprocess
import sys
from collections import Counter
from functools import reduce
from importlib import import_module
from inspect import Parameter
from pathlib import Path
from unittest.mock import patch

import pytest

from installer import product
from rules import released_names
from tests.released.names import GATHERING, POSITIONAL, modules, signature_of

RELEASES = sorted(Path(__file__).parent.glob("*.txt"))
SOURCES = {
    path.relative_to(product.CHECKOUT): ast.parse(path.read_text(encoding="utf-8"))
    for package in product.PACKAGES
    for path in (product.CHECKOUT / package).rglob("*.py")
}


def parsed(arguments):
    namespace = {}
    exec(f"def released({arguments}: pass", namespace)
    return inspect.signature(namespace["released"]).parameters


def breaks(was, now):
    """How a call that fitted `was` could fail, or mean something else, with `now`."""
    order = [name for name, each in now.items() if each.kind in POSITIONAL]
    for place, (name, old) in enumerate(was.items()):
        if old.kind in GATHERING:
            if old.kind not in {each.kind for each in now.values()}:
                yield f"no longer takes {old}"
        elif name not in now or (now[name].kind == Parameter.POSITIONAL_ONLY != old.kind):
            yield f"no longer takes {name}"
        elif old.kind in POSITIONAL and order[place : place + 1] != [name]:
            yield f"takes {name} in another place"
        elif old.default is not Parameter.empty and now[name].default != old.default:
            yield f"has another default for {name}"
    for name in now.keys() - was.keys():
        if now[name].default is Parameter.empty and now[name].kind not in GATHERING:
            yield f"now needs {name}"


def faults_of(line):
    name, _, arguments = line.partition("(")
    module, _, attributes = name.partition(":")
    try:
        thing = reduce(getattr, filter(None, attributes.split(".")), import_module(module))
    except (ImportError, AttributeError):
        return [f"{name} is gone. See “Move or rename” in docs/architecture.md."]
    if inspect.ismodule(thing) and attributes:
        return [f"{name} is hidden by a module of that name."]
    if not arguments:
        return []
    return [f"{name} {how}" for how in breaks(parsed(arguments), signature_of(thing).parameters)]


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_every_released_name_takes_the_arguments_that_it_took(release):
    assert len(list(modules())) > 200  # all loaded, since a module can hide a function
    lines = release.read_text(encoding="utf-8").splitlines()
    assert len(lines) > 1_000
    assert [fault for line in lines for fault in faults_of(line)] == []


@pytest.mark.parametrize(
    ("now", "fault"),
    [
        ("a, b=1, c=None)", None),
        ("a)", "no longer takes b"),
        ("a, c=None, b=1)", "takes b in another place"),
        ("a, *, b=1)", "takes b in another place"),
        ("a, b=2)", "has another default for b"),
        ("a, b=1, *, c)", "now needs c"),
    ],
)
def test_what_counts_as_a_break(now, fault):
    assert next(breaks(parsed("a, b=1)"), parsed(now)), None) == fault


def in_a_new_python(code):
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=product.CHECKOUT, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_the_table_is_read_only_once_an_old_name_is_asked_for():
    assert in_a_new_python("""
from importlib import import_module
from installer.product import module_names
from rules.released_names import _table
for name in module_names():
    import_module(name)
print(_table.cache_info().currsize)
from office.desk import Office
print(_table.cache_info().currsize)
""") == ["0", "1"]


def test_an_old_name_is_reached_by_every_kind_of_import():
    assert in_a_new_python("""
import office.books.held
from office import desk
from rules.money import *
from rules.records.people import *
print(dollars(ZERO), Person.table, office.books.held.Settlement.__name__, desk.Office.__name__)
""") == ["$0.00", "people", "Settlement", "Office"]


def test_patching_a_module_that_moved_whole_patches_the_new_one():
    with patch("office.progress.Progress", "patched"):
        assert import_module("office.core.progress").Progress == "patched"


@pytest.mark.parametrize("code", ["import office.nothing", "from office.today import nothing"])
def test_a_name_that_never_was_is_still_an_error(code):
    with pytest.raises(ImportError):
        exec(code)


def test_tapbook_itself_uses_no_old_name():
    """Not even inside a function, where loading the module would not show it."""
    old, present = [], set(product.module_names())
    for path, tree in SOURCES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.module.split(".")[0] in product.PACKAGES:
                module = import_module(node.module)
                for name in (alias.name for alias in node.names):
                    is_there = name in vars(module) or released_names._is_submodule(
                        node.module, name
                    )
                    if node.module not in present or not is_there:
                        old.append(f"{path}: {node.module}.{name}")
    assert old == []


def test_no_two_classes_share_a_name():
    names = Counter(
        node.name
        for tree in SOURCES.values()
        for node in tree.body
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    )
    assert [name for name, count in names.items() if count > 1] == []
