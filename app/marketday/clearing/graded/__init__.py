"""The graded market: goods that differ in grade or size, and bids that say what will do."""
