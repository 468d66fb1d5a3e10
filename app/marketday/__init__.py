"""Marketday: an exchange server for produce and other bulk goods."""
