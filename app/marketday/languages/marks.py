"""Marks for the fields of an answer that hold our own sentences. The API gives them in the caller's language."""

from typing import Annotated, NamedTuple


class ForPeople(NamedTuple):
    fixed_only: bool = False


Sentence = Annotated[str, ForPeople()]
"""The English of one `Phrase`."""
SentenceOrUsersText = Annotated[str, ForPeople(fixed_only=True)]
"""A user's own words, or else the English of a `Phrase` with no placeholder."""
