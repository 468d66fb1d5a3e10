"""Each market's append-only log."""
