"""Spreadsheets in and out. Nothing here touches a database, a network or a clock."""
