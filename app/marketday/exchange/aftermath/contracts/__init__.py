"""Contracts: the trades of final results."""
