"""The rules of an auction of several rounds. Nothing here touches a database, a network or a clock."""
