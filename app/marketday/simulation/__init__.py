"""Sample markets, bidding strategies and experiments."""
