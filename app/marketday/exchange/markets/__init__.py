"""Markets and their members."""
