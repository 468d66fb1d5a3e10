"""The words of e-mails. They are plain text, so a name in one is never more than text."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from marketday.clearing.values import plain
from marketday.exchange.notices.choices import Language
from marketday.exchange.notices.notice import Notice
from marketday.zones import zone_named

_MOST_NOTICES = 50

WORDS: dict[Language, dict[str, str]] = {
    "en": {
        "point": ".",
        "round_open": "{market}: a round is open",
        "closing_soon": "{market}: closing soon, with no order from you",
        "result": "{market}: your result",
        "contract": "{market}: new contract",
        "contracts": "{market}: {count} new contracts",
        "halted": "{market}: an auction has halted",
        "dispute": "{market}: a contract is in dispute",
        "resolved": "{market}: a dispute is resolved",
        "lapsed": "{market}: standing orders have lapsed",
        "lapsed_count": "The market's rules or commission have changed, so {count} of your orders did not go on. "
        "Read the new terms, and place them again if you agree.",
        "several": "{count} notices from Marketday",
        "deadline": "Orders close on {time}.",
        "buy": "You bought {quantity} at {price}.",
        "sell": "You sold {quantity} at {price}.",
        "buy_nothing": "You bought nothing.",
        "sell_nothing": "You sold nothing.",
        "buyer": "Contract {number}: you buy {quantity} from {counterparty}.",
        "seller": "Contract {number}: you sell {quantity} to {counterparty}.",
        "carrier": "Contract {number}: you carry {quantity}.",
        "disputed_by_buyer": "The buyer has disputed contract {number}.",
        "disputed_by_seller": "The seller has disputed contract {number}.",
        "disputed_by_carrier": "The carrier has disputed contract {number}.",
        "disputed_by_operator": "An operator has disputed contract {number}.",
        "stands": "An operator has decided that contract {number} stands.",
        "refunded": "An operator has decided on a refund to the buyer of contract {number}.",
        "cancelled": "An operator has cancelled contract {number}.",
        "exchange": "the exchange",
        "more": "And {count} more.",
        "waiting": "No result has been published and every order is kept. An operator must retry or cancel it.",
        "practice": "This is a practice market. Its contracts bind nobody.",
        "footer": "Choose which notices you get: {link}",
        "reset_subject": "Choose a new Marketday password",
        "reset": "Choose a new password with this link. It works once, for an hour.\n\n{link}\n\n"
        "If you did not ask for it, do nothing. Your password stays as it is.",
    },
    "es": {
        "point": ",",
        "round_open": "{market}: hay una ronda abierta",
        "closing_soon": "{market}: cierra pronto y no tiene ninguna orden",
        "result": "{market}: su resultado",
        "contract": "{market}: contrato nuevo",
        "contracts": "{market}: {count} contratos nuevos",
        "halted": "{market}: una subasta se ha detenido",
        "dispute": "{market}: hay un contrato en disputa",
        "resolved": "{market}: se ha resuelto una disputa",
        "lapsed": "{market}: han caducado órdenes vigentes",
        "lapsed_count": "Han cambiado las reglas o la comisión del mercado, y han caducado {count} de sus órdenes. "
        "Lea las nuevas condiciones y, si está de acuerdo, envíelas de nuevo.",
        "several": "{count} avisos de Marketday",
        "deadline": "El plazo para las órdenes termina el {time}.",
        "buy": "Ha comprado {quantity} a {price}.",
        "sell": "Ha vendido {quantity} a {price}.",
        "buy_nothing": "No ha comprado nada.",
        "sell_nothing": "No ha vendido nada.",
        "buyer": "Contrato {number}: compra {quantity} a {counterparty}.",
        "seller": "Contrato {number}: vende {quantity} a {counterparty}.",
        "carrier": "Contrato {number}: transporta {quantity}.",
        "disputed_by_buyer": "El comprador ha abierto una disputa sobre el contrato {number}.",
        "disputed_by_seller": "El vendedor ha abierto una disputa sobre el contrato {number}.",
        "disputed_by_carrier": "El transportista ha abierto una disputa sobre el contrato {number}.",
        "disputed_by_operator": "Un operador ha abierto una disputa sobre el contrato {number}.",
        "stands": "Un operador ha decidido mantener el contrato {number}.",
        "refunded": "Un operador ha decidido una devolución al comprador del contrato {number}.",
        "cancelled": "Un operador ha anulado el contrato {number}.",
        "exchange": "la lonja",
        "more": "Y {count} más.",
        "waiting": "No se ha publicado ningún resultado y las órdenes se conservan. "
        "Un operador debe reintentarla o cancelarla.",
        "practice": "Este es un mercado de práctica. Sus contratos no obligan a nadie.",
        "footer": "Elija qué avisos recibe: {link}",
        "reset_subject": "Elija una contraseña nueva de Marketday",
        "reset": "Elija una contraseña nueva con este enlace. Sirve una sola vez, durante una hora.\n\n{link}\n\n"
        "Si no lo ha pedido, no haga nada. Su contraseña no cambia.",
    },
}


class Letter(NamedTuple):
    subject: str
    text: str


def reset_letter(link: str, language: Language) -> Letter:
    return Letter(WORDS[language]["reset_subject"], WORDS[language]["reset"].format(link=link))


def notices_letter(notices: Sequence[Notice], language: Language, public_url: str) -> Letter:
    words, site = WORDS[language], public_url.rstrip("/")
    parts = [
        "\n".join([_headline(notice, words), *_details(notice, words), site + _page(notice)])
        for notice in notices[:_MOST_NOTICES]
    ]
    if len(notices) > _MOST_NOTICES:
        parts.append(words["more"].format(count=len(notices) - _MOST_NOTICES))
    parts.append(words["footer"].format(link=f"{site}/notices"))
    of_one_auction = len({notice.auction_id for notice in notices}) == 1
    subject = _headline(notices[-1], words) if of_one_auction else words["several"].format(count=len(notices))
    return Letter(subject, "\n\n".join(parts))


def _page(notice: Notice) -> str:
    dispute = notice.data.dispute
    return f"/contracts/{dispute.contract_id}" if dispute else f"/auctions/{notice.auction_id}"


def _headline(notice: Notice, words: dict[str, str]) -> str:
    if notice.data.dispute and notice.data.dispute.mark != "disputed":
        return words["resolved"].format(market=notice.market_name)
    count = notice.data.contract_count or 0
    return words["contracts" if count > 1 else notice.kind].format(market=notice.market_name, count=count)


def _details(notice: Notice, words: dict[str, str]) -> Iterator[str]:
    def quantity(number: Decimal) -> str:
        return f"{plain(number).replace('.', words['point'])} × {notice.unit}"

    def price(number: Decimal) -> str:
        """Padded to the currency's decimals, and never rounded."""
        padded = Decimal(plain(number)) + 0 * notice.minor_unit
        return f"{padded:f}".replace(".", words["point"]) + f" {notice.currency}"

    facts = notice.data
    if notice.kind in ("round_open", "closing_soon"):
        deadline = notice.closes_at.astimezone(zone_named(notice.timezone))
        yield words["deadline"].format(time=f"{deadline:%Y-%m-%d %H:%M} ({notice.timezone})")
    for total in facts.totals:
        if total.price is None:
            yield words[f"{total.side}_nothing"]
        else:
            yield words[total.side].format(quantity=quantity(total.quantity), price=price(total.price))
    for contract in facts.contracts:
        other = contract.counterparty or words["exchange"]
        yield words[contract.part].format(
            number=contract.number, quantity=quantity(contract.quantity), counterparty=other
        )
    if unnamed := (facts.contract_count or 0) - len(facts.contracts):
        yield words["more"].format(count=unnamed)
    if dispute := facts.dispute:
        what = f"disputed_by_{dispute.party}" if dispute.mark == "disputed" else dispute.mark
        yield words[what].format(number=dispute.contract_number)
    if facts.lapsed_count:
        yield words["lapsed_count"].format(count=facts.lapsed_count)
    if notice.kind == "halted":
        yield words["waiting"]
    if facts.fault:
        yield facts.fault
    if notice.practice:
        yield words["practice"]
