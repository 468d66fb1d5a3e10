"""The perishable market: orders stay from one clearing to the next until they expire."""
