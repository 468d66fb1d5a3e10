"""Taking in spreadsheets: all of their rows or none, and nothing twice."""
