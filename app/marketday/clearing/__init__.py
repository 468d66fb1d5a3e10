"""Book in, result out. Nothing here touches a database, the network or the time of day.

`engine` is the way in, and `registry` lists the formats.
"""
