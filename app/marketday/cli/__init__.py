"""The `marketday` command."""
