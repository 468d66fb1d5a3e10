"""The words of e-mails. They are plain text, so a name in one is never more than text."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from marketday.clearing.values import plain
from marketday.exchange.aftermath.notices.alerts import Alert
from marketday.exchange.aftermath.notices.notice import (
    AnnulmentGist,
    ContractGist,
    DeliveryGist,
    DisputeGist,
    InvoiceGist,
    Notice,
    SideTotal,
)
from marketday.languages.numerals import Numeral
from marketday.languages.phrase import Phrase
from marketday.languages.translation import translate, translate_stored
from marketday.zones import zone_named

_MOST_NOTICES = 50


class Letter(NamedTuple):
    subject: str
    text: str


def reset_letter(link: str, language: str) -> Letter:
    text = Phrase(
        "Choose a new password with this link. It works once, for an hour.\n\n{link}\n\n"
        "If you did not ask for it, do nothing. Your password stays as it is.",
        link=link,
    )
    return Letter(translate(Phrase("Choose a new Marketday password"), language), translate(text, language))


def alerts_letter(alerts: Sequence[Alert], language: str, public_url: str) -> Letter:
    lines = [_what_was_done(alert, language) for alert in alerts[:_MOST_NOTICES]]
    if len(alerts) > _MOST_NOTICES:
        lines.append(Phrase("And {count} more.", count=len(alerts) - _MOST_NOTICES))
    link = f"{public_url.rstrip('/')}/notices"
    lines.append(Phrase("If you did not expect this, speak to the operator or the trader at once: {link}", link=link))
    subject = translate(Phrase("Check this change to a Marketday account"), language)
    return Letter(subject, "\n\n".join(translate(line, language) for line in lines))


def _what_was_done(alert: Alert, language: str) -> Phrase:
    who, trader = alert.actor or translate(Phrase("Someone at the server"), language), alert.trader_name or ""
    match alert.type:
        case "key.created":
            return Phrase("{who} made an API key that acts for {trader}.", who=who, trader=trader)
        case "invitation.created":
            return Phrase("{who} invited a new user for {trader}.", who=who, trader=trader)
        case "password.link_made":
            return Phrase("{who} made a link that resets the password of a user of {trader}.", who=who, trader=trader)
        case "second_factor.reset":
            return Phrase("{who} removed the second factor of a user of {trader}.", who=who, trader=trader)
        case "trader.changed":
            return Phrase("{who} changed the bank account of {trader}.", who=who, trader=trader)
        case _:
            return Phrase("{who} changed the exchange's bank account.", who=who)


def notices_letter(notices: Sequence[Notice], language: str, public_url: str) -> Letter:
    site = public_url.rstrip("/")
    paragraphs = [
        [_headline(notice), *_details(notice, language), site + _page(notice)] for notice in notices[:_MOST_NOTICES]
    ]
    if len(notices) > _MOST_NOTICES:
        paragraphs.append([Phrase("And {count} more.", count=len(notices) - _MOST_NOTICES)])
    paragraphs.append([Phrase("Choose which notices you get: {link}", link=f"{site}/notices")])
    if len({notice.auction_id for notice in notices}) == 1:
        subject = _headline(notices[-1])
    else:
        subject = Phrase("{count} notice from Marketday", "{count} notices from Marketday", count=len(notices))
    text = "\n\n".join("\n".join(translate(line, language) for line in lines) for lines in paragraphs)
    return Letter(translate(subject, language), text)


def _page(notice: Notice) -> str:
    facts = notice.data
    if facts.invoice:
        return f"/invoices/{facts.invoice.id}"
    if facts.delivery and facts.delivery.count == 1:
        return f"/contracts/{facts.delivery.contract_id}"
    return f"/contracts/{facts.dispute.contract_id}" if facts.dispute else f"/auctions/{notice.auction_id}"


def _headline(notice: Notice) -> Phrase:
    market, facts = notice.market_name, notice.data
    match notice.kind:
        case "round_open":
            return Phrase("{market}: a round is open", market=market)
        case "closing_soon":
            return Phrase("{market}: closing soon, with no order from you", market=market)
        case "result":
            return Phrase("{market}: your result", market=market)
        case "contract" if (count := facts.contract_count or 0) > 1:
            return Phrase("{market}: {count} new contracts", market=market, count=count)
        case "contract":
            return Phrase("{market}: new contract", market=market)
        case "halted":
            return Phrase("{market}: an auction has halted", market=market)
        case "lapsed":
            return Phrase("{market}: standing orders have lapsed", market=market)
        case "delivery" if facts.delivery and facts.delivery.stage == "claimed":
            return Phrase("{market}: a delivered quantity awaits agreement", market=market)
        case "delivery":
            return Phrase("{market}: news of a delivery", market=market)
        case "invoice":
            assert facts.invoice
            number = facts.invoice.number
            return {
                "invoice": Phrase("{market}: invoice {number}", market=market, number=number),
                "account_sale": Phrase("{market}: account sale {number}", market=market, number=number),
                "credit_note": Phrase("{market}: credit note {number}", market=market, number=number),
            }[facts.invoice.kind]
        case "annulled":
            return Phrase("{market}: trades have been annulled", market=market)
        case "dispute" if facts.dispute and facts.dispute.mark != "disputed":
            return Phrase("{market}: a dispute is resolved", market=market)
        case "dispute":
            return Phrase("{market}: a contract is in dispute", market=market)


def _details(notice: Notice, language: str) -> Iterator[str]:
    facts = notice.data
    if notice.kind in ("round_open", "closing_soon"):
        deadline = notice.closes_at.astimezone(zone_named(notice.timezone))
        yield Phrase("Orders close on {time}.", time=f"{deadline:%Y-%m-%d %H:%M} ({notice.timezone})")
    yield from (_total(total, notice) for total in facts.totals)
    yield from (_contract(contract, notice.unit) for contract in facts.contracts)
    if unnamed := (facts.contract_count or 0) - len(facts.contracts):
        yield Phrase("And {count} more.", count=unnamed)
    if facts.dispute:
        yield _dispute(facts.dispute)
    if facts.delivery:
        yield from _delivery(facts.delivery)
    if facts.invoice and facts.invoice.total:
        yield _amount_due(facts.invoice, notice)
    if facts.annulment:
        yield from _annulment(facts.annulment, notice)
    if facts.lapsed_count:
        yield Phrase(
            "The market's rules, products or terms have changed, so {count} of your orders did not go on. "
            "Read the new terms, and place them again if you agree.",
            count=facts.lapsed_count,
        )
    if notice.kind == "halted":
        yield Phrase("No result has been published and every order is kept. An operator must retry or cancel it.")
    if facts.fault:
        yield translate_stored(facts.fault, language)
    if notice.practice:
        yield Phrase("This is a practice market. Its contracts bind nobody.")


def _total(total: SideTotal, notice: Notice) -> Phrase:
    if total.price is None:
        return Phrase("You bought nothing.") if total.side == "buy" else Phrase("You sold nothing.")
    quantity, price = _quantity(total, notice.unit), _price(total.price, notice)
    if total.side == "buy":
        return Phrase("You bought {quantity} at {price}.", quantity=quantity, price=price)
    return Phrase("You sold {quantity} at {price}.", quantity=quantity, price=price)


def _contract(contract: ContractGist, unit: str) -> Phrase:
    number, quantity, trader = contract.number, _quantity(contract, unit), contract.counterparty
    match contract.part:
        case "buyer" if trader:
            return Phrase(
                "Contract {number}: you buy {quantity} from {trader}.", number=number, quantity=quantity, trader=trader
            )
        case "buyer":
            return Phrase("Contract {number}: you buy {quantity} from the exchange.", number=number, quantity=quantity)
        case "seller" if trader:
            return Phrase(
                "Contract {number}: you sell {quantity} to {trader}.", number=number, quantity=quantity, trader=trader
            )
        case "seller":
            return Phrase("Contract {number}: you sell {quantity} to the exchange.", number=number, quantity=quantity)
        case "carrier":
            return Phrase("Contract {number}: you carry {quantity}.", number=number, quantity=quantity)


def _dispute(dispute: DisputeGist) -> Phrase:
    number = dispute.contract_number
    return {
        "buyer": Phrase("The buyer has disputed contract {number}.", number=number),
        "seller": Phrase("The seller has disputed contract {number}.", number=number),
        "carrier": Phrase("The carrier has disputed contract {number}.", number=number),
        "operator": Phrase("An operator has disputed contract {number}.", number=number),
        "stands": Phrase("An operator has decided that contract {number} stands.", number=number),
        "refunded": Phrase("An operator has decided on a refund to the buyer of contract {number}.", number=number),
        "cancelled": Phrase("An operator has cancelled contract {number}.", number=number),
    }[dispute.party if dispute.mark == "disputed" else dispute.mark]


def _delivery(delivery: DeliveryGist) -> Iterator[Phrase]:
    number, quantity = delivery.contract_number, _quantity(delivery, delivery.unit)
    yield {
        "sent": Phrase(
            "Contract {number}: {quantity} has been delivered. Confirm what arrived.", number=number, quantity=quantity
        ),
        "claimed": Phrase(
            "Contract {number}: {quantity} is recorded as having arrived. That awaits agreement.",
            number=number,
            quantity=quantity,
        ),
        "confirmed": Phrase(
            "Contract {number}: the arrival of {quantity} is confirmed.", number=number, quantity=quantity
        ),
    }[delivery.stage]
    if delivery.count > 1:
        yield Phrase("And {count} more.", count=delivery.count - 1)


def _amount_due(invoice: InvoiceGist, notice: Notice) -> Phrase:
    amount, day = _price(invoice.total.copy_abs(), notice), invoice.due_on.isoformat()
    is_charge = (invoice.direction == "in") == (invoice.total > 0)
    if invoice.kind == "credit_note":
        if is_charge:
            return Phrase("It charges {amount} to your account.", amount=amount)
        return Phrase("It credits {amount} to your account.", amount=amount)
    if is_charge:
        return Phrase("It comes to {amount}, for you to pay by {day}.", amount=amount, day=day)
    return Phrase("It comes to {amount}, which you are to receive by {day}.", amount=amount, day=day)


def _annulment(annulment: AnnulmentGist, notice: Notice) -> Iterator[Phrase]:
    if annulment.commodities:
        products = "; ".join(annulment.commodities)
        yield Phrase(
            "Auction {number} no longer has any trade of: {products}.", number=notice.auction_number, products=products
        )
    else:
        yield Phrase("Every trade of auction {number} is cancelled.", number=notice.auction_number)
    yield Phrase("The reason: {reason}", reason=annulment.reason)


def _quantity(of: SideTotal | ContractGist | DeliveryGist, unit: str) -> Phrase:
    if of.commodity:
        return Phrase("{number} × {unit} of {product}", number=of.quantity, unit=of.unit, product=of.commodity)
    return Phrase("{number} × {unit}", number=of.quantity, unit=unit)


def _price(number: Decimal, notice: Notice) -> Phrase:
    """Padded to the currency's decimals, and never rounded."""
    padded = Decimal(plain(number)) + 0 * notice.minor_unit
    return Phrase("{amount} {currency}", amount=Numeral(f"{padded:f}"), currency=notice.currency)
