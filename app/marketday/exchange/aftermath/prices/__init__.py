"""What markets have traded at."""
