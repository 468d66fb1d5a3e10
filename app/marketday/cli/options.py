"""Options that several commands share."""

from pathlib import Path
from typing import Annotated, Any

import typer

from marketday.sheets.source import DateOrder, DecimalMark

Data = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        help="The exchange's data folder, unless MARKETDAY_DATABASE_URL names an external Postgres. "
        "By default ~/.local/share/marketday, or /var/lib/marketday for root.",
        file_okay=False,
    ),
]
Host = Annotated[str, typer.Option(help="The address to listen on.")]
Port = Annotated[int, typer.Option(min=0, max=65535, help="The port to listen on. 0 takes any that is free.")]
SolverSeconds = Annotated[float, typer.Option(min=0, help="The time that a solver may take for each clearing.")]

DEFAULT_HOST = "127.0.0.1"
DEFAULT_PORT = 8000


def _for_sheets(text: str) -> Any:
    return typer.Option(help=text, rich_help_panel="Spreadsheets", show_default=False)


RulesFile = Annotated[
    Path | None, typer.Option(help="A JSON file of rules, for a spreadsheet or instead of a book's own.")
]
SheetDecimal = Annotated[DecimalMark | None, _for_sheets("The decimal mark, where 1,250 could be either.")]
SheetDates = Annotated[DateOrder | None, _for_sheets("The order in dates such as 03/04/2027.")]
SheetEncoding = Annotated[str | None, _for_sheets("The code page of a file that is not Unicode.")]
SheetName = Annotated[str | None, _for_sheets("The sheet of a workbook that has several of orders.")]
SheetCurrency = Annotated[str | None, _for_sheets("Refuse a sheet that states another currency.")]
SheetUnit = Annotated[str | None, _for_sheets("Refuse a sheet that states another unit.")]
SheetTimezone = Annotated[str | None, _for_sheets("The zone of times with no offset, such as Europe/Madrid.")]
ClearingTime = Annotated[str | None, _for_sheets("The time of a perishable clearing. By default, now.")]
NextClearingTime = Annotated[str | None, _for_sheets("The time of the clearing after it.")]
FreightFile = Annotated[Path | None, _for_sheets("A sheet of freight quotes, for a blend book.")]
