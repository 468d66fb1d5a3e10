"""How an auction proceeds: one sealed round, or a kind with several. No database, network or clock is touched."""
