"""The blend market: lots that differ in mix, quality and place, and buyers with recipes."""
