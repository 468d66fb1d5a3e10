"""What a market, an auction and an order are, the market's lock and log, and who may see what."""
