"""What members see of each other's lots and bids, and the freight that they quote between them."""
