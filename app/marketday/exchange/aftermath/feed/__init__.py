"""A market's log, as each caller is shown it."""
