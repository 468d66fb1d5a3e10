"""What a caller may see, as sheets. Each is made from the same sealed reads as the API's other answers."""
