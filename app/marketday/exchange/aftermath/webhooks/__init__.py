"""Webhooks: events sent to their owners' own systems."""
