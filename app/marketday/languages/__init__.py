"""Sentences for people, and a gettext catalogue of them for each language."""
