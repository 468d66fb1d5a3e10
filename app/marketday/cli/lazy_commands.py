"""Commands whose code is imported only when one is named, so that `marketday --help` answers at once."""

from importlib import import_module
from typing import Any, ClassVar, NamedTuple

import typer
from typer.core import TyperCommand, TyperGroup


class Command(NamedTuple):
    """`marketday NAME` runs `NAME` in the module `marketday.cli.NAME`: a function, or a `Typer` of subcommands."""

    name: str
    help: str

    def load(self) -> Any:
        code = getattr(import_module(f"marketday.cli.{self.name}"), self.name)
        holder = typer.Typer()
        if isinstance(code, typer.Typer):
            holder.add_typer(code, name=self.name, help=self.help)
        else:
            holder.command(self.name, help=self.help)(code)
        return typer.main.get_group(holder).commands[self.name]


class LazyCommands(TyperGroup):
    """Lists a stand-in for each command in `table`, and swaps in the real one when it is named."""

    table: ClassVar[tuple[Command, ...]]

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        for command in self.table:
            self.add_command(TyperCommand(command.name, help=command.help))

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        for command in self.table:
            if command.name == args[0]:
                self.add_command(command.load())
        return super().resolve_command(ctx, args)
