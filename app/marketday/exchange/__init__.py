"""What the exchange does, a module or folder for each noun."""
