"""The one list of market formats."""

from marketday.clearing.call.format import CallFormat
from marketday.clearing.format import AnyFormat
from marketday.clearing.perishable.format import PerishableFormat

_ALL: tuple[AnyFormat, ...] = (CallFormat(), PerishableFormat())

FORMATS = {market_format.name: market_format for market_format in _ALL}
DEFAULT_FORMAT = CallFormat.name
