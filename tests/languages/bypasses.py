"""Finds, by reading the source, what the server could send to a person without passing through a catalogue."""

import ast
import re

from marketday.languages.catalogue import PLACEHOLDER
from scripts.catalogues import SOURCE, phrase_calls, source_files

# What only a command line, a log or the API's reference shows.
ENGLISH_ONLY = re.compile(
    r"^(cli|client)/|^db/(?!paging)|^simulation/(demo|experiments)/|^settings\.py"
    r"|^api/(document/|monitoring|pages|protocol)|proof/(activity|checking|history|signed)"
    r"|^clearing/(verifier|commodity_checks|\w+/checks)"
)
_NOT_FOR_USERS = re.compile(r"log\.\w+|(?!Pydantic).*Error|Discrepancy|.*\.in_english")
_DOCUMENTATION = ("description", "summary")
_SENTENCE = re.compile(r"[A-Z`{].* .*[\w`)%}'\"][.?!]( ?\{\})*", re.DOTALL)
_WORDS = re.compile(r"[A-Za-z]{2,} [a-z]+")


def served_files():
    return [path for path in source_files() if not ENGLISH_ONLY.search(path.relative_to(SOURCE).as_posix())]


def bare_sentences(tree, *, any_words=False):
    """Literals that read as sentences and are not the template of a `Phrase`. A mail's subject has no full stop."""
    skipped = {id(part) for node in ast.walk(tree) for whole in _excused(node) for part in ast.walk(whole)}
    for node in ast.walk(tree):
        text = None if id(node) in skipped else _text_of(node)
        if text and (_SENTENCE.fullmatch(text.strip()) or (any_words and _WORDS.search(text))):
            yield node


def bypasses(source, *, any_words=False):
    """Each as its line and what is wrong there."""
    tree = ast.parse(source)
    for node in bare_sentences(tree, any_words=any_words):
        yield node.lineno, "not a Phrase"
    for node in ast.walk(tree):
        if isinstance(node, ast.FormattedValue) and re.search(r"\b(detail|fault|advice)$", ast.unparse(node.value)):
            yield node.lineno, "an f-string makes plain English of a Phrase"
    for call in phrase_calls(tree):
        if not all(isinstance(form, ast.Constant) for form in call.args):
            yield call.lineno, "the template is not a literal"
        elif any(set(PLACEHOLDER.findall(form.value)) != {word.arg for word in call.keywords} for form in call.args):
            yield call.lineno, "the arguments are not the placeholders"
        elif any(re.search("[{}]", PLACEHOLDER.sub("", form.value)) for form in call.args):
            yield call.lineno, "a placeholder is more than a name"
        elif any(_WORDS.search(_text_of(word.value) or "") for word in call.keywords):
            yield call.lineno, "an argument is English"


def _excused(node):
    match node:
        case ast.Expr(value=ast.Constant()):
            return [node]
        case ast.JoinedStr():
            return [part for part in node.values if isinstance(part, ast.Constant)]
        case ast.keyword(arg=name) if name in _DOCUMENTATION:
            return [node]
        case ast.Dict() if {"model", "description"} <= set(map(_text_of, node.keys)):  # A route's `responses`.
            return [node]
        case ast.Call(func=ast.Name(id="Phrase")):
            return node.args
        case ast.Call() if _NOT_FOR_USERS.fullmatch(ast.unparse(node.func)):
            return node.args
    return []


def _text_of(node):
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None
