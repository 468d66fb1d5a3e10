"""From bytes to text. Only Unicode says what it is, so a legacy code page has to be told by what it would spell."""

import codecs
import re
from collections.abc import Collection
from typing import NamedTuple

from charset_normalizer import from_bytes

from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.faults_and_notes import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = ("áéíóúüñºª", "àâæçéèêëîïôœùûüÿ", "äöüßé", "áàâãçéêíóôõúºª", "àèéíìïòóùúüç", "åäæéöø")
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": ("ąćęłńóśźż", "áäčďéěíĺľňóôŕřšťúůýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("âçğıİöşü",),
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
}
"""For each Latin code page, likeliest first, the letters beyond ASCII of each language that is written in it."""
_OTHER_SCRIPTS = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950")
_CODE_PAGES = (*_ALPHABETS, "cp1257", *_OTHER_SCRIPTS)
_ACCEPTED = re.compile(r"utf-(8|16|32).*|cp\d+|iso8859-\d+|mac-\w+|koi8-\w|gb\w+|big5\w*|euc_\w+|shift_jis\w*|ascii")

_FIELD = re.compile(rb'[^,;\t\r\n"]+')
_WORD = re.compile(r"[^\W\d_]+")
_STRAY_SIGN = re.compile(r"[^\x00-\x7f\w\xa0€£¥°’“”–—…·«»®™×]|[^\W\d_][£¥°“–—…·«»®™×][a-z]|[£¥][a-z\x80-\uffff]{2}")
_UTF8_LETTER = re.compile(rb"[a-z][\xc3-\xc5][\x80-\xbf]|[\xc3-\xc5][\x80-\xbf][a-z]|\xe2\x82\xac")
_SAMPLED_FIELDS = 300
_LEAST_COHERENCE = 0.3


class Decoded(NamedTuple):
    text: str
    guess: str | None = None
    """The legacy code page that was chosen, if one had to be."""
    doubtful: bool = False


def decode(content: bytes, encoding: str | None, names: Collection[str]) -> Decoded:
    if known := _marked(content) or (encoding and _named(encoding)) or _unmarked_utf16(content):
        return Decoded(_strictly(content, known))
    try:
        return Decoded(content.decode("utf-8"))
    except UnicodeDecodeError:
        if _UTF8_LETTER.search(content):  # Part of it is UTF-8, so no code page can be right for all of it.
            return Decoded(_strictly(content, "utf-8"))
    if page := _code_page(content, names):
        return Decoded(_strictly(content, page), page)
    return Decoded(content.decode("cp1252", errors="replace"), "cp1252", doubtful=True)


def _marked(content: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)


def _unmarked_utf16(content: bytes) -> str | None:
    start = content[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) * 4 <= len(start):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _named(encoding: str) -> str:
    try:
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        name = ""
    if not _ACCEPTED.fullmatch(name):
        detail = Phrase(
            "The encoding {encoding} is not known. Give one such as utf-8 or windows-1250.", encoding=quoted(encoding)
        )
        raise Fault("unknown_encoding", detail, "encoding")
    return name


def _strictly(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding).removeprefix("\ufeff")
    except UnicodeError as error:
        line = content[: getattr(error, "start", 0)].decode(encoding, errors="replace").count("\n") + 1
        detail = Phrase(
            "Line {line} is not valid {encoding} text. Save the file as CSV UTF-8, or as xlsx.",
            line=line,
            encoding=encoding.upper(),
        )
        raise Fault("invalid_encoding", detail) from None


def _code_page(content: bytes, names: Collection[str]) -> str | None:
    fields = dict.fromkeys(field.strip() for field in _FIELD.findall(content) if not field.isascii())
    sample = b"\n".join(list(fields)[:_SAMPLED_FIELDS])
    spellings = {page: text for page in _CODE_PAGES if "\ufffd" not in (text := sample.decode(page, errors="replace"))}
    known = {name.casefold() for name in names}
    hits = {page: len(known.intersection(text.casefold().split("\n"))) for page, text in spellings.items()}
    most = max(hits.values(), default=0)
    likely = [page for page in spellings if hits[page] == most]
    if latin := next((page for page in likely if _spells_words(spellings[page], _ALPHABETS.get(page, ()))), None):
        return latin
    if most:
        return likely[0]
    best = from_bytes(sample, cp_isolation=list(_OTHER_SCRIPTS)).best()
    return best.encoding if best and best.coherence >= _LEAST_COHERENCE else None


def _spells_words(text: str, alphabets: tuple[str, ...]) -> bool:
    """Whether each word could be one of some language. In a wrong code page, languages and signs get mixed."""
    if not alphabets or _STRAY_SIGN.search(text):
        return False
    letters = [set(alphabet + alphabet.upper()) for alphabet in alphabets]
    for word in _WORD.findall(text):
        accented = [letter for letter in word if not letter.isascii()]
        if len(accented) == len(word) > 1 or not any(alphabet.issuperset(accented) for alphabet in letters):
            return False
        if not word.isupper() and any(letter.isupper() and not letter.isascii() for letter in word[1:]):
            return False
    return True
