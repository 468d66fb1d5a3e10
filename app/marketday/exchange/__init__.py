"""What the exchange does, in five layers: aftermath → running → trading → state → foundation."""
