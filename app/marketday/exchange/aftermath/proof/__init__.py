"""What lets people check a sealed auction instead of trusting it."""
