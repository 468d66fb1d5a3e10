"""Notices: what users are told, in the app and by e-mail."""
