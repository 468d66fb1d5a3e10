"""The call market: one uniform product and sealed limit orders."""
