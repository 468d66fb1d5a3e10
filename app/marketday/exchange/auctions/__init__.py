"""Auctions: what they are, how they move by themselves, and how an operator steps in."""
