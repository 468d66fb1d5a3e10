"""A real server under load, on loopback, with authentication and fsync on: `python -m benchmarks.load [PART ...]`."""
