"""Words as people type them, in English and Spanish: headings, sides, yes and no, and the labels of totals."""

import re
import unicodedata
from functools import lru_cache

from marketday.clearing.book import Side
from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.faults_and_notes import quoted

_TOKEN = re.compile(r"[^\W_]+|[/%$€£¥₹₩₺₽₪₦₱฿₫₴<>=≥≤≠]")
_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")

_BUYING = "buy|b|bid|buyer|buying|buys|bids|purchase|compra|comprar|comprador|compro|demanda"
_SELLING = "sell|s|ask|offer|seller|selling|sells|asks|offers|sale|venta|vender|vendedor|vendo"
_SIDES: dict[str, Side] = {**dict.fromkeys(_BUYING.split("|"), "buy"), **dict.fromkeys(_SELLING.split("|"), "sell")}
_FLAGS = {
    **dict.fromkeys(("yes", "y", "true", "1", "x", "si", "verdadero"), True),
    **dict.fromkeys(("no", "n", "false", "0", "falso"), False),
}
_TOTAL = r"(?:(?:grand|sub|gran) ?)?(?:total(?:s|es|e)?|totaal|sum|suma|summe|gesamt|average|promedio)"
_TOTAL_LABEL = re.compile(
    rf"(?:(?:{_BUYING}|{_SELLING}) )?{_TOTAL}(?: (?:general|compras|ventas|{_BUYING}|{_SELLING}))?"
)
_TOTAL_WORD = re.compile(rf"\b{_TOTAL}\b")


@lru_cache(maxsize=4096)
def words_of(text: str) -> tuple[str, ...]:
    """Without case, accents, width or punctuation. Signs that bear on a number's meaning are words too."""
    return tuple(_TOKEN.findall(_HUMP.sub(" ", without_accents(text.replace("≠", "<>"))).casefold()))


def without_accents(text: str) -> str:
    if text.isascii():
        return text
    return "".join(part for part in unicodedata.normalize("NFKD", text) if not unicodedata.combining(part))


def key_of(text: str) -> str:
    """The same for "Expires at", "expires_at" and "EXPIRESAT"."""
    return "".join(words_of(text))


def name_key(name: str) -> str:
    """The same for two spellings of one name that differ only in case and spacing."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


def side_meant(text: str) -> Side | None:
    return _SIDES.get(key_of(text))


def read_side(text: str) -> Side:
    if side := side_meant(text):
        return side
    raise Fault("invalid_side", Phrase("{text} is not a side. Write buy or sell.", text=quoted(text)))


def read_sides(text: str) -> list[Side]:
    words = [word for word in words_of(text) if word not in ("and", "y", "/", "only")]
    if words in (["both"], ["ambos"], ["ambas"]):
        return ["buy", "sell"]
    if words in (["none"], ["ninguno"]):
        return []
    if not words or any(word not in _SIDES for word in words):
        detail = Phrase("{text} does not name sides. Write buy, sell, both or none.", text=quoted(text))
        raise Fault("invalid_side", detail)
    return sorted({_SIDES[word] for word in words})


def read_flag(text: str) -> bool:
    if (flag := _FLAGS.get(key_of(text))) is None:
        raise Fault("invalid_value", Phrase("{text} is neither yes nor no. Write one of them.", text=quoted(text)))
    return flag


def is_total_label(text: str) -> bool:
    """True of "Subtotal:", but not of "Total Fruit Ltd"."""
    return bool(_TOTAL_LABEL.fullmatch(" ".join(words_of(text))))


def mentions_total(text: str) -> bool:
    return bool(_TOTAL_WORD.search(" ".join(words_of(text))))
