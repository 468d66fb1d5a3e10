"""`marketday demo`: a throwaway exchange."""

from marketday.cli.listening import listen_on
from marketday.cli.options import DEFAULT_HOST, DEFAULT_PORT, Port


def demo(port: Port = DEFAULT_PORT) -> None:
    from marketday.cli.demo_exchange import sample_database, serve_demo

    listener, url = listen_on(DEFAULT_HOST, port)
    with sample_database() as (database_url, made):
        serve_demo(database_url, made, listener, url)
