"""The public names of `office`, `rules`, `forms` and `db`, one to a line, with their arguments."""

import ast
import inspect
import pkgutil
from importlib import import_module
from inspect import Parameter

PACKAGES = ("db", "forms", "office", "rules")
POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
GATHERING = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def modules():
    for package in map(import_module, PACKAGES):
        yield package
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            yield import_module(found.name)


def _defined_in(body):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, node
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                for each in target.elts if isinstance(target, ast.Tuple) else [target]:
                    if isinstance(each, ast.Name):
                        yield each.id, node


def _public(body):
    return {name: node for name, node in _defined_in(body) if not name.startswith("_")}


def signature_of(thing):
    """With no annotations. A default that is not a plain literal is written `...`."""
    if inspect.isclass(thing) and hasattr(thing, "model_fields"):
        parameters = [
            Parameter(
                name, Parameter.KEYWORD_ONLY, default=Parameter.empty if f.is_required() else ...
            )
            for name, f in thing.model_fields.items()
        ]
        return inspect.Signature(parameters)
    plain = []
    for each in inspect.signature(thing).parameters.values():
        literal = each.default is Parameter.empty or isinstance(each.default, str | int | None)
        default = each.default if literal else ...
        if isinstance(default, str):
            default = str(default)  # an enum's value
        plain.append(Parameter(each.name, each.kind, default=default))
    return inspect.Signature(plain)


def _line(name, thing, node):
    is_function = isinstance(node, ast.FunctionDef) and callable(thing)
    is_made_by_callers = isinstance(node, ast.ClassDef) and (
        hasattr(thing, "model_fields") or inspect.isfunction(thing.__init__)
    )
    if is_function or (is_made_by_callers and not hasattr(thing, "__members__")):
        return name + str(signature_of(thing)).replace("=Ellipsis", "=...")
    return name


def public_names():
    """A module, then each `module:name` and `module:Class.member` that it defines."""
    for module in modules():
        yield module.__name__
        for name, node in _public(ast.parse(inspect.getsource(module)).body).items():
            thing = getattr(module, name)
            yield _line(f"{module.__name__}:{name}", thing, node)
            members = _public(node.body) if isinstance(node, ast.ClassDef) else {}
            for member, definition in members.items():
                if hasattr(thing, member):  # a model's fields are in its own line
                    full_name = f"{module.__name__}:{name}.{member}"
                    yield _line(full_name, getattr(thing, member), definition)
