"""Reading the pseudo-language."""

import re

PSEUDO = {"Accept-Language": "en-XA"}
_INNERMOST = re.compile("⟦[^⟦⟧]*⟧")


def bypassing(text):
    """The words that no catalogue gave. Those within a phrase are its arguments, and links are in no language."""
    while _INNERMOST.search(text):
        text = _INNERMOST.sub("", text)
    return re.findall(r"[^\W\d]+", re.sub(r"https://\S+", "", text))
