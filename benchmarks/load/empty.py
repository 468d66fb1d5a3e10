"""The yardstick: a FastAPI handler that does nothing, served just as Marketday is."""

from fastapi import FastAPI

from marketday.cli.listening import listen_on
from marketday.cli.serving import serve_until_stopped

app = FastAPI()


@app.put("/{path:path}")
async def nothing() -> None:
    pass


if __name__ == "__main__":
    listener, url = listen_on("127.0.0.1", 0)

    async def announce() -> None:
        print(f"Marketday is serving at {url}", flush=True)

    serve_until_stopped(app, listener, None, announce)
