"""Each commodity's rules, and which of them an order must keep."""

from collections.abc import Iterable, Mapping
from decimal import localcontext
from typing import Any, TypeVar

from marketday.clearing.book import AnyBook, Book, Order, Rules, RulesT, Terms
from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_model, unknown_field_fault
from marketday.clearing.values import EXACT
from marketday.languages.phrase import Phrase

TermsT = TypeVar("TermsT", bound=Terms)
OwnRulesT = TypeVar("OwnRulesT", bound=Rules)


def commodity_rules(rules: OwnRulesT, overrides: Mapping[str, Any]) -> OwnRulesT:
    """The book's rules with one commodity's overrides, read and checked. An override replaces a rule whole."""
    if not overrides:
        return rules
    if "format" in overrides:
        detail = Phrase("All commodities have the market's format. Leave this out.")
        raise Fault("unknown_field", detail, "format")
    own = read_model(type(rules), rules.model_dump(mode="json") | dict(overrides))
    with localcontext(EXACT):
        own.check()
    return own


def rules_by_commodity(book: Book[RulesT, Order]) -> dict[str, RulesT]:
    """In the book's order. Empty for a book without `commodities`."""
    rules: dict[str, RulesT] = {}
    for index, commodity in enumerate(book.commodities):
        if commodity.id in rules:
            detail = Phrase("An earlier commodity has the id {id} too. Give each its own.", id=repr(commodity.id))
            raise Fault("repeated_id", detail, "commodities", index, "id")
        try:
            rules[commodity.id] = commodity_rules(book.rules, commodity.rules)
        except Fault as fault:
            raise fault.within("commodities", index, "rules") from None
    return rules


def own_book(book: AnyBook, rules: Rules, orders: Iterable[Order]) -> AnyBook:
    """Some of a book's orders as a book of their own, which closes at the same time."""
    return book.model_copy(update={"rules": rules, "commodities": (), "orders": tuple(orders)})


def with_commodity(terms: TermsT, commodities: Mapping[str, Rules]) -> TermsT:
    """Terms may leave out their commodity only if there is one."""
    if terms.commodity is not None:
        return terms
    if len(commodities) != 1:
        raise Fault("missing_field", Phrase("Say which commodity this order is for."), "commodity")
    return terms.model_copy(update={"commodity": next(iter(commodities))})


def rules_named(terms: Terms, commodities: Mapping[str, Rules]) -> list[Rules]:
    """The rules of each commodity that the terms name, their own first. No other commodity is looked up."""
    named = []
    for rank, commodity in enumerate(terms.named_commodities):
        if (rules := commodities.get(commodity)) is None:
            detail = Phrase("There is no commodity {id} in this sale. Check its spelling.", id=repr(commodity))
            raise Fault("unknown_commodity", detail, *(("alternatives", rank - 1) if rank else ()), "commodity")
        named.append(rules)
    return named


def check_names_none(terms: Terms) -> None:
    """Where there is no list of commodities, an order has none to name."""
    if terms.named_commodities:
        raise unknown_field_fault("alternatives" if terms.commodity is None else "commodity")
