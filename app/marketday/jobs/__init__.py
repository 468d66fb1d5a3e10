"""Background work: the clock that opens and closes rounds, and the queue that clears them."""
