"""What traders send: orders, freight quotes and files of them."""
