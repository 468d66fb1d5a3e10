"""A business's legal and contact details, which traders and the exchange itself both have."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, Field

from marketday.clearing.faults import invalid
from marketday.clearing.values import Model, Name, Text
from marketday.exchange.foundation.views import View
from marketday.languages.phrase import Phrase


def _email(text: str) -> str:
    if not re.fullmatch(r'[^@\s<>,;"]+@[^@\s<>,;"]+', text):
        raise invalid("invalid_email", Phrase("Give an e-mail address, such as name@example.com."))
    return text.lower()


Email = Annotated[Name, AfterValidator(_email)]


class DetailsChange(Model):
    """Only the fields given change, and null clears one."""

    name: Name | None = None
    legal_name: Name | None = None
    address: Annotated[Text, Field(max_length=500)] | None = None
    email: Email | None = None
    phone: Name | None = None
    tax_id: Name | None = None
    bank_account: Name | None = None
    """As its bank writes it. It is not checked."""

    def beside(self, present: BaseModel) -> dict[str, Any]:
        """The values that differ."""
        return {
            name: value for name, value in self if name in self.model_fields_set and value != getattr(present, name)
        }


class Details(View):
    name: str | None
    legal_name: str | None
    address: str | None
    email: str | None
    phone: str | None
    tax_id: str | None
    bank_account: str | None

    def without_bank_account(self) -> "Details":
        return self.model_copy(update={"bank_account": None})
