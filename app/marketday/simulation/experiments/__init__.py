"""Experiments that `marketday simulate` runs. Each clears its books with the engine that the server uses."""
