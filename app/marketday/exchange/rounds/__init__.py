"""Later rounds: what is kept between them, and what traders and their proxies do in them."""
