"""Commands, settings and Python names that a release offered stay. `public_names.txt` only ever gains lines."""

import inspect
from pathlib import Path

import typer
from pydantic import BaseModel

import marketday.clearing
import marketday.client
import marketday.simulation
from marketday.cli.main import app
from marketday.settings import Settings

PROMISED = set(Path(__file__).with_name("public_names.txt").read_text().splitlines())


def command_names(command, path):
    yield path
    for parameter in command.params:
        if parameter.param_type_name == "option" and not parameter.hidden:
            yield from (f"{path} {flag}" for flag in (*parameter.opts, *parameter.secondary_opts))
    for name in list(getattr(command, "commands", ())):
        _, inner, _ = command.resolve_command(typer.Context(command), [name])
        yield from command_names(inner, f"{path} {name}")


def parameter_names(function, path):
    """With its position, where a caller may rely on that. One that is new must have a default."""
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.name != "self":
            place = "" if parameter.kind is parameter.KEYWORD_ONLY else f"{position}: "
            yield f"{path}({place}{parameter.name}{'' if parameter.default is parameter.empty else '='})"


def python_names(value, path):
    yield path
    if inspect.isfunction(value):
        yield from parameter_names(value, path)
    elif inspect.isclass(value):
        for ours in (base for base in value.__mro__ if base.__module__.startswith("marketday.")):
            for name in {*vars(ours), *inspect.get_annotations(ours)}:
                is_made_by_callers = name == "__init__" and issubclass(value, marketday.client.Client)
                if is_made_by_callers or not (name.startswith("_") or hasattr(BaseModel, name)):
                    yield from python_names(vars(ours).get(name), f"{path}.{name}")


def offered():
    names = {*command_names(typer.main.get_command(app), "marketday")}
    names |= {f"MARKETDAY_{name.upper()}" for name in Settings.model_fields}
    for package in (marketday.clearing, marketday.client, marketday.simulation):
        for name in package.__all__:
            names.update(python_names(getattr(package, name), f"{package.__name__}.{name}"))
    return names


def test_nothing_promised_is_gone():
    assert sorted(PROMISED - offered()) == []


def test_everything_offered_is_promised():
    assert sorted(offered() - PROMISED) == [], "Add these lines to public_names.txt, or keep the names private."
