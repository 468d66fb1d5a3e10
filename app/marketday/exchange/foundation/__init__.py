"""What needs no market: who is asking, refusals, hashes, money and calendars."""
