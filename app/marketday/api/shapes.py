"""The shapes that differ by format, for the OpenAPI document. The engine, not FastAPI, checks them."""

from typing import Annotated, Any

from pydantic import BaseModel, PlainValidator, TypeAdapter, create_model

from marketday.clearing.registry import FORMATS
from marketday.exchange.orders.order import Acknowledgement
from marketday.exchange.records import union_of


def _acknowledged(terms: type[BaseModel]) -> type[BaseModel]:
    added: dict[str, Any] = {name: (field.annotation, field) for name, field in Acknowledgement.model_fields.items()}
    return create_model(terms.__name__.replace("Terms", "PlacedOrder"), __base__=terms, **added)


_TERMS = union_of(*(market_format.terms_model for market_format in FORMATS.values()))
_PLACED = union_of(*(_acknowledged(market_format.terms_model) for market_format in FORMATS.values()))

BOOK = union_of(*(market_format.book_model for market_format in FORMATS.values()))

SentTerms = Annotated[object, PlainValidator(lambda terms: terms, json_schema_input_type=_TERMS)]
"""An order as sent. Which format's it must be depends on the auction."""


class _Placed:
    @classmethod
    def __get_pydantic_json_schema__(cls, _schema: Any, handler: Any) -> Any:
        return handler(TypeAdapter(_PLACED).core_schema)


PlacedOrder = Annotated[dict[str, Any], _Placed]
"""An order's terms and its acknowledgement, in one object."""
