"""Orders: taking them in, and reading them back."""
