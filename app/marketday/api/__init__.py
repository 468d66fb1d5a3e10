"""HTTP and WebSocket: parse, authorise, call the exchange, and shape the answer."""
