"""Adding, changing, ordering and resting a market's commodities. Each applies from the next auction to open."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field, StrictBool
from sqlalchemy import exists, select

from marketday.clearing import engine
from marketday.clearing.book import MAX_COMMODITIES, Rules
from marketday.clearing.capabilities import SeveralCommodities
from marketday.clearing.faults import Fault
from marketday.clearing.values import Identifier, Model
from marketday.db.tables.auctions import auctions
from marketday.db.tables.orders import positions
from marketday.db.tables.prices import prices
from marketday.exchange.foundation.refusals import Conflict
from marketday.exchange.running import schedule
from marketday.exchange.state.commodities import Commodity, CommodityTerms, NewCommodity
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.groups import check_named_groups
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.trading.carry_over import check_rules_may_change
from marketday.languages.phrase import Phrase
from marketday.sheets.cells.words import name_key


class CommodityChange(CommodityTerms):
    accept_deficit: StrictBool = False
    """Must be true for `rules` under which the operator can lose money."""


class CommodityOrder(Model):
    commodities: Annotated[list[Identifier], Field(max_length=MAX_COMMODITIES)]
    """Ids. These come first, in this order, and the others follow as they were."""


def read_commodities(rules: Rules, given: Sequence[NewCommodity | Commodity]) -> list[Commodity]:
    """A market's whole list, checked against its rules. A fault in one has the place `(index, field)`."""
    check_count(len(given))
    ids: set[str] = set()
    names: set[str] = set()
    commodities = []
    for index, each in enumerate(given):
        try:
            if (index or each.rules) and not isinstance(engine.format_of(rules), SeveralCommodities):
                detail = Phrase("A {format} market trades one product, under the market's rules.", format=rules.format)
                raise Fault("one_commodity_only", detail, "id" if index else "rules")
            for field, text, seen in (("id", each.id, ids), ("name", each.name, names)):
                if name_key(text) in seen:
                    detail = Phrase("Another product has {text} too. Give each its own.", text=repr(text))
                    raise Fault("repeated_value", detail, field)
                seen.add(name_key(text))
            commodities.append(Commodity(**dict(each) | {"rules": _written_out(rules, each)}))
        except Fault as fault:
            raise fault.within(index) from None
    if not any(each.active for each in commodities):
        raise Fault(
            "no_active_commodity", Phrase("A market needs at least one product that is in season."), 0, "active"
        )
    return commodities


def check_count(count: int) -> None:
    if count > MAX_COMMODITIES:
        detail = Phrase("A market has at most {count} products.", count=MAX_COMMODITIES)
        raise Fault("too_many_commodities", detail, MAX_COMMODITIES, "id")


def _written_out(rules: Rules, commodity: NewCommodity | Commodity) -> dict[str, object]:
    """Its own rules, in the form in which rules are stored."""
    if not commodity.rules:
        return {}
    try:
        whole = engine.commodity_rules(rules, commodity.rules).model_dump(mode="json")
    except Fault as fault:
        raise fault.within("rules") from None
    return {name: whole.get(name, given) for name, given in commodity.rules.items()}


def check_deficit(rules: Rules, accepted: bool) -> None:
    if engine.format_of(rules).allows_deficit(rules) and not accepted:
        detail = Phrase(
            "Under these rules the operator can pay out more than it takes in. Accept that, or choose others."
        )
        raise Fault("deficit_not_accepted", detail, "accept_deficit")


async def set_commodities(
    locked: LockedMarket, wanted: Sequence[NewCommodity], *, accept_deficit: bool = False
) -> list[Commodity]:
    """Add or change some, all or none. New ones go last. A fault has the place `(index in wanted, field)`."""
    before = {each.id: each for each in locked.market.commodities}
    changed = {each.id: each for each in wanted}
    # Those that stay come first, so that a clash is found in one that was sent.
    staying = [each for each in before.values() if each.id not in changed]
    try:
        read = read_commodities(locked.market.rules, [*staying, *wanted])[len(staying) :]
    except Fault as fault:
        index, *place = fault.place
        raise type(fault)(fault.code, fault.detail, max(int(index) - len(staying), 0), *place) from None
    for index, commodity in enumerate(read):
        try:
            await _check_change(locked, before.get(commodity.id), commodity, accept_deficit)
        except Fault as fault:
            raise fault.within(index) from None
    if any(each.id in before and each.rules != before[each.id].rules for each in read):
        await check_rules_may_change(locked)
    await _store(locked, list((before | {each.id: each for each in read}).values()))
    return read


async def _check_change(locked: LockedMarket, old: Commodity | None, new: Commodity, accept_deficit: bool) -> None:
    if new.rules != (old.rules if old else {}):
        rules = engine.commodity_rules(locked.market.rules, new.rules)
        check_deficit(rules, accept_deficit or engine.format_of(rules).allows_deficit(locked.market.rules))
        await check_named_groups(locked, [rules])
    if old and old.unit != new.unit:
        traded = exists().where(
            prices.c.market_id == locked.market.id, prices.c.commodity_id == new.id, prices.c.cleared_volume > 0
        )
        running = (auctions.c.market_id == locked.market.id) & auctions.c.finished_at.is_(None)
        on_offer = exists().where(
            running, positions.c.auction_id == auctions.c.id, positions.c.commodity_id == new.id, positions.c.orders > 0
        )
        if await locked.connection.scalar(select(traded | on_offer)):
            detail = Phrase(
                "This product has traded or has orders, so its unit stays {unit}. Add a new product instead.",
                unit=old.unit,
            )
            raise Conflict("unit_fixed", detail, "unit")


async def order_commodities(locked: LockedMarket, order: CommodityOrder) -> None:
    known = {each.id: each for each in locked.market.commodities}
    for index, commodity_id in enumerate(order.commodities):
        if commodity_id not in known:
            raise Fault("unknown_commodity", Phrase("This market has no such product."), "commodities", index)
    await _store(locked, [known[commodity_id] for commodity_id in dict.fromkeys([*order.commodities, *known])])


async def _store(locked: LockedMarket, commodities: list[Commodity]) -> None:
    if commodities != locked.market.commodities:
        await locked.change(commodities=[each.model_dump(mode="json") for each in commodities])
        locked.record(EventType.MARKET_CHANGED, {"fields": ["commodities"]})
        await schedule.apply_rules(locked)
