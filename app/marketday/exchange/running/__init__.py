"""How an auction opens, closes, clears and ends, by the clock or by an operator."""
