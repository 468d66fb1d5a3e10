"""From a closed round to its published result."""
