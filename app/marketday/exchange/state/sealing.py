"""Who may see what. Every read of a market's orders, results, contracts or events is filtered by this module.

A trader sees their own orders and fills, and the prices that the market's disclosure allows. Operators and
observers see who has bid and each round's totals, and the rest only once the auction is released: when it has
ended and none of its orders is still live.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any
from uuid import UUID

from sqlalchemy import ColumnElement, and_, case, exists, false, or_, select, true

from marketday.clearing import engine
from marketday.clearing.book import Rules
from marketday.clearing.capabilities import CarryOver, Owner
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, AnySelect
from marketday.db.tables.auctions import auctions
from marketday.db.tables.ledger import uninvoiced_fees
from marketday.db.tables.markets import events, markets, members
from marketday.db.tables.orders import orders
from marketday.db.tables.prices import prices
from marketday.db.tables.results import contracts, fills, trades
from marketday.db.tables.rounds import quotes
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import Conflict, Forbidden, Missing, not_found
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.commodities import Commodity
from marketday.exchange.state.market import Caution, Market, Membership, SeenMarket
from marketday.languages.phrase import Phrase

_PRICES = ("volume", "buy_price", "sell_price")

ON_THE_BOARD = (markets.c.disclosure == "public") & ~markets.c.practice
"""The markets whose prices anyone may read, with no sign-in."""


@dataclass(frozen=True)
class Visibility:
    """One caller's view of one market."""

    caller: Caller
    market: Market
    membership: Membership | None

    @classmethod
    def from_row(cls, caller: Caller, row: AnyRow) -> "Visibility":
        """From a row of `visible_markets`."""
        return cls(caller, Market.model_validate(row), None if row.sides is None else Membership.model_validate(row))

    @property
    def runs_market(self) -> bool:
        """Staff, and the trader who owns a tender."""
        return self.caller.is_staff or self.caller.trader_id == self.market.owner_id

    @property
    def is_inside(self) -> bool:
        return self.runs_market or self.membership is not None

    @property
    def sees_prices(self) -> bool:
        return self.runs_market or self.market.disclosure != "private"

    def rules(self, rules: Rules) -> Rules:
        if self.runs_market or (owner := engine.capability(rules, Owner)) is None:
            return rules
        return rules.model_copy(update=dict.fromkeys(owner.secret_rules))

    def commodities(self, commodities: list[Commodity]) -> list[Commodity]:
        if self.runs_market or (owner := engine.capability(self.market.rules, Owner)) is None:
            return commodities
        return [each.model_copy(update={"rules": _without(each.rules, owner.secret_rules)}) for each in commodities]

    def seen_market(self) -> SeenMarket:
        in_use = self.market.commodity_rules.distinct()
        cautions = dict.fromkeys(each for rules in in_use for each in engine.format_of(rules).cautions(rules))
        seen = {"rules": self.rules(self.market.rules), "commodities": self.commodities(self.market.commodities)}
        return SeenMarket(
            **(dict(self.market) | seen),
            membership=self.membership,
            cautions=[Caution.model_validate(c) for c in cautions if self.runs_market or c.audience == "traders"],
        )

    def seen_auction(self, auction: Auction) -> Auction:
        return auction.model_copy(
            update={
                "rules": self.rules(auction.rules),
                "commodities": self.commodities(auction.commodities),
                "reason": auction.reason if self.is_inside else None,
                "annulments": [
                    each if self.is_inside else each.model_copy(update={"reason": None}) for each in auction.annulments
                ],
                "fault": auction.fault if self.caller.is_staff else None,
            }
        )

    def events(self) -> ColumnElement[bool]:
        in_market = events.c.market_id == self.market.id
        if self.caller.is_staff:
            return in_market
        audiences = ("public", "members") if self.is_inside else ("public",)
        shared = events.c.trader_id.is_(None) & events.c.audience.in_(audiences)
        return in_market & (shared | (events.c.trader_id == self.caller.trader_id))

    def orders(self, auction: Auction) -> ColumnElement[bool]:
        """The caller's own. Staff have none: they read a released auction's book instead."""
        return (orders.c.auction_id == auction.id) & (orders.c.trader_id == self.caller.trader_id)

    def quotes(self, auction: Auction) -> ColumnElement[bool]:
        """Likewise."""
        return (quotes.c.auction_id == auction.id) & (quotes.c.trader_id == self.caller.trader_id)

    def check_listing_access(self) -> None:
        if not self.is_inside:
            detail = Phrase("Only members of this market may see its listing. Ask its operator.")
            raise Forbidden("not_a_member", detail)

    def prices(self, totals: Mapping[str, Any]) -> dict[str, Any]:
        if not self.sees_prices:
            return {}
        of_each = [{name: each[name] for name in ("id", *_PRICES)} for each in totals.get("commodities", ())]
        return {name: totals[name] for name in _PRICES} | ({"commodities": of_each} if of_each else {})

    def totals(self, auction: Auction, totals: Mapping[str, Any]) -> dict[str, Any]:
        """Welfare is made from limits, so where orders last it waits for the release like they do."""
        if self.caller.is_staff and (auction.released or not engine.capability(auction.rules, CarryOver)):
            return dict(totals)
        if self.runs_market and "remarks" in totals:  # An owner has no fill to tell it why nothing traded.
            return self.prices(totals) | {"remarks": totals["remarks"]}
        return self.prices(totals)

    def fills(self, auction: Auction) -> ColumnElement[bool]:
        if self.caller.is_staff:
            return true() if auction.released else false()
        return fills.c.trader_id == self.caller.trader_id

    def trades(self, auction: Auction) -> ColumnElement[bool]:
        if self.caller.is_staff:
            return true() if auction.released else false()
        # A carrier waits for the final result: anyone could quote low just to watch the provisional flows.
        carries = (trades.c.carrier_id == self.caller.trader_id) & (trades.c.round == auction.round)
        parties = (trades.c.buyer_id == self.caller.trader_id, trades.c.seller_id == self.caller.trader_id)
        return or_(*parties, carries if auction.status == "ended" else false())

    def check_price_access(self) -> None:
        if not self.sees_prices:
            detail = Phrase("This market keeps its prices private. Your own are in your contracts.")
            raise Forbidden("prices_private", detail)

    def check_book_access(self, auction: Auction) -> None:
        if not self.caller.is_staff:
            raise Forbidden("forbidden", Phrase("Only operators and observers may read a book."))
        if not auction.released:
            detail = Phrase("The book is sealed until its auction has ended and none of its orders is live.")
            raise Conflict("book_sealed", detail)


def _without(rules: dict[str, Any], secrets: frozenset[str]) -> dict[str, Any]:
    return {name: value for name, value in rules.items() if name not in secrets}


def shows_who_bids_on_what(auction: Auction) -> bool:
    """With several commodities, staff see the commodity and side of each live order, though no price or quantity."""
    return len(auction.commodities) > 1


def visible_markets(caller: Caller) -> AnySelect:
    """The markets that the caller may know of, each with the caller's membership."""
    own = and_(members.c.market_id == markets.c.id, members.c.trader_id == caller.trader_id)
    membership = (members.c[name] for name in Membership.model_fields)
    query = select(markets, *membership).select_from(markets.outerjoin(members, own))
    if caller.is_staff:
        return query
    return query.where(
        or_(members.c.sides.is_not(None), markets.c.owner_id == caller.trader_id, markets.c.disclosure == "public")
    )


async def visibility_of(
    connection: Connection, caller: Caller, market_id: UUID, noun: Missing = "market"
) -> Visibility:
    row = (await connection.execute(visible_markets(caller).where(markets.c.id == market_id))).first()
    if row is None:
        raise not_found(noun)
    return Visibility.from_row(caller, row)


def visible_contracts(caller: Caller) -> ColumnElement[bool]:
    if caller.is_staff:
        return exists().where(auctions.c.id == contracts.c.auction_id, auctions.c.released).correlate(contracts)
    assert caller.trader_id is not None
    return involving(caller.trader_id)


def involving(trader_id: UUID) -> ColumnElement[bool]:
    """The contracts to which a trader is a party."""
    return or_(*(party == trader_id for party in contracts.c["buyer_id", "seller_id", "carrier_id"]))


def visible_accounts(caller: Caller, trader_id: ColumnElement[UUID]) -> ColumnElement[bool]:
    """Of papers and payments. Staff see all, since papers are issued only for released auctions."""
    return true() if caller.is_staff else trader_id == caller.trader_id


def visible_fills(caller: Caller) -> ColumnElement[bool]:
    """Across markets, in a query that joins `auctions`."""
    return auctions.c.released if caller.is_staff else fills.c.trader_id == caller.trader_id


def visible_fees(caller: Caller) -> ColumnElement[bool]:
    """Likewise, of those that wait for a paper."""
    return auctions.c.released if caller.is_staff else uninvoiced_fees.c.trader_id == caller.trader_id


def visible_average(*, runs_market: bool) -> ColumnElement[Decimal]:
    """An average is made from trades, so it waits for their release. Those who never see them get it only in a crowd.

    For a query that joins `prices` and `auctions`.
    """
    return case((auctions.c.released & (true() if runs_market else prices.c.hides_traders), prices.c.average_price))


def amounts_hidden_from(caller: Caller, delivery: AnyRow) -> dict[str, None]:
    """Blanks for the fields of a trade or contract that are the other party's business."""
    hidden: dict[str, None] = {}
    if not caller.is_staff:
        if delivery.buyer_id != caller.trader_id:
            hidden["buy_amount"] = None
        if delivery.seller_id != caller.trader_id:
            hidden["sell_amount"] = None
    return hidden
