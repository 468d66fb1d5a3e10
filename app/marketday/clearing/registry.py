"""The one list of market formats."""

from marketday.clearing.blend.format import BlendFormat
from marketday.clearing.call.format import CallFormat
from marketday.clearing.discount.format import DiscountFormat
from marketday.clearing.format import AnyFormat
from marketday.clearing.graded.format import GradedFormat
from marketday.clearing.perishable.format import PerishableFormat
from marketday.clearing.tender.format import TenderFormat

_ALL: tuple[AnyFormat, ...] = (
    CallFormat(),
    BlendFormat(),
    PerishableFormat(),
    DiscountFormat(),
    GradedFormat(),
    TenderFormat(),
)

FORMATS = {market_format.name: market_format for market_format in _ALL}
DEFAULT_FORMAT = CallFormat.name
