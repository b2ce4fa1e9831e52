"""The public Python names, each with its parameters or members, as a release records them."""

import ast
import dataclasses
import inspect
from importlib import import_module

MODULES = (
    "methodologies.calculation",
    "methodologies.calculation_file",
    "methodologies.examples",
    "methodologies.sheets",
    "methodologies.factors.tables",
    "methodologies.engine.vocabulary",
    "methodologies.engine.sheet",
    "methodologies.engine.document",
    "methodologies.engine.outcome",
    "methodologies.engine.schema",
    "methodologies.engine.record",
    "projects.models",
    "projects.workflow",
)


def declared_names(module):
    if hasattr(module, "__all__"):
        return module.__all__
    names = []
    for node in ast.parse(inspect.getsource(module)).body:
        targets = getattr(node, "targets", [getattr(node, "target", node)])
        names += [getattr(each, "id", getattr(each, "name", "_")) for each in targets]
    return [name for name in names if not name.startswith("_")]


def describe(thing):
    """The names that a caller can use: parameters as `(name`, members as `.name`."""
    found = set()
    if inspect.isclass(thing):
        ours = [c for c in thing.__mro__ if c.__module__.startswith(("methodologies", "projects"))]
        for each in ours:
            members = [*vars(each), *vars(each).get("__annotations__", ())]
            found |= {f".{name}" for name in members if not name.startswith("_")}
        if dataclasses.is_dataclass(thing) or any("__init__" in vars(each) for each in ours):
            thing = thing.__init__
    if inspect.isfunction(thing):
        for place, parameter in enumerate(inspect.signature(thing).parameters.values()):
            by_position = parameter.kind is parameter.POSITIONAL_OR_KEYWORD
            # A caller never writes the name of *args or **kwargs.
            stars = {parameter.VAR_POSITIONAL: "*", parameter.VAR_KEYWORD: "**"}
            found.add(f"({stars.get(parameter.kind, parameter.name)}" + f"@{place}" * by_position)
    return sorted(found)


def snapshot():
    return {
        f"{name}:{each}": " ".join(describe(getattr(module, each)))
        for name in MODULES
        for module in [import_module(name)]
        for each in declared_names(module)
    }
