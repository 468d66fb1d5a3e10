"""The tender: the market's owner buys or sells a set quantity."""
