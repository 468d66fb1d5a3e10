"""The shapes that differ by format, for the OpenAPI document. The engine, not FastAPI, checks them."""

from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, PlainValidator, TypeAdapter, create_model

from marketday.clearing.faults import invalid
from marketday.clearing.registry import FORMATS
from marketday.clearing.values import Identifier, Model
from marketday.exchange.foundation.views import union_of
from marketday.exchange.state.order import Acknowledgement
from marketday.languages.phrase import Phrase


def _fits_a_path(order_id: str) -> str:
    if "/" in order_id or order_id in (".", ".."):
        raise invalid("invalid_id", Phrase("An id is part of its order's URL. Give one with no / and not just dots."))
    return order_id


class OrderReference(Model):
    id: Identifier
    if_revision: Annotated[int, Field(ge=0, lt=10**9, strict=True)] | None = None
    """Refuse unless the order stands at this revision, as with `If-Match`. 0 means that it must be new."""


class _NamedTerms(OrderReference):
    """Its other fields are the terms."""

    model_config = ConfigDict(extra="allow")

    id: Annotated[Identifier, AfterValidator(_fits_a_path)]


def _terms_with(more: type[BaseModel], name: str) -> Any:
    """Any format's terms, with the fields of another model."""
    added: dict[str, Any] = {key: (field.annotation, field) for key, field in more.model_fields.items()}
    models = (market_format.terms_model for market_format in FORMATS.values())
    return union_of(*(create_model(terms.__name__.replace("Terms", name), __base__=terms, **added) for terms in models))


class _DocumentedAs:
    def __init__(self, shape: Any) -> None:
        self._shape = shape

    def __get_pydantic_json_schema__(self, _schema: Any, handler: Any) -> Any:
        return handler(TypeAdapter(self._shape).core_schema)


_TERMS = union_of(*(market_format.terms_model for market_format in FORMATS.values()))

BOOK = union_of(*(market_format.book_model for market_format in FORMATS.values()))

SentTerms = Annotated[object, PlainValidator(lambda terms: terms, json_schema_input_type=_TERMS)]
"""An order as sent. Which format's it must be depends on the auction."""

SentOrder = Annotated[_NamedTerms, _DocumentedAs(_terms_with(OrderReference, "SentOrder"))]
"""An order's terms and its id, in one object."""

PlacedOrder = Annotated[dict[str, Any], _DocumentedAs(_terms_with(Acknowledgement, "PlacedOrder"))]
"""An order's terms and its acknowledgement, in one object."""
