"""Each format's layout, by the format's name."""

from typing import Any

from marketday.clearing.book import Rules
from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.layouts.blend import BlendLayout
from marketday.sheets.layouts.graded import GradedLayout
from marketday.sheets.layouts.layout import Layout
from marketday.sheets.layouts.perishable import PerishableLayout
from marketday.sheets.layouts.tiered import DiscountLayout, TenderLayout

LAYOUTS: dict[str, Layout[Any]] = {
    "call": Layout(),
    "blend": BlendLayout(),
    "perishable": PerishableLayout(),
    "discount": DiscountLayout(),
    "graded": GradedLayout(),
    "tender": TenderLayout(),
}


def layout_of(rules: Rules) -> Layout[Any]:
    if rules.format not in LAYOUTS:
        detail = Phrase("Orders in the {format} format have no spreadsheet layout. Use JSON.", format=rules.format)
        raise Fault("no_sheet_layout", detail)
    return LAYOUTS[rules.format]
