"""Traders, users, and how each is recognised."""
