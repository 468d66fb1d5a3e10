"""The outside world, on loopback: a mail server and a receiver of webhooks."""

import email
import email.policy
import json
import socket
import threading
from http.server import BaseHTTPRequestHandler
from socketserver import ThreadingTCPServer
from typing import NamedTuple

from aiosmtpd.controller import Controller

from tests.harness.processes import PATIENCE_SECONDS, wait_until

PUBLIC_URL = "http://market.example"  # Only ever written in links. With https, clients would keep their cookies back.


def settle(exchange):
    """Wait until every job that is due has run, with those that it queues in turn."""
    wait_until(lambda: not exchange.sql("SELECT 1 FROM pgqueuer WHERE execute_after <= now()"))


class MailServer:
    """Its port stays ours while it is down, so that nothing else can come to listen there."""

    def __init__(self, **options):
        self._options = options
        self._held = socket.socket()
        self._held.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        self._held.bind(("127.0.0.1", 0))
        self.port, self.messages, self.refusals = self._held.getsockname()[1], [], {}
        self.refusals_of_data, self.refused_ids = {}, {}
        self.settings = {
            "smtp_host": "127.0.0.1",
            "smtp_port": self.port,
            "smtp_security": "none",
            "mail_from": "Sample Exchange <notices@market.example>",
            "public_url": PUBLIC_URL,
        }

    def start(self):
        self._controller = Controller(
            self,
            "127.0.0.1",
            self.port,
            server_hostname="mail.example",
            ready_timeout=PATIENCE_SECONDS,
            **self._options,
        )
        self._controller.start()

    def stop(self):
        self._controller.stop()

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        self._held.close()

    async def handle_RCPT(self, _server, _session, envelope, address, _options):
        if self.refusals.get(address):
            return self.refusals[address].pop(0)
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, _server, _session, envelope):
        message = email.message_from_bytes(envelope.content, policy=email.policy.SMTP)
        if self.refusals_of_data.get(address := envelope.rcpt_tos[0]):
            self.refused_ids.setdefault(address, []).append(message["Message-ID"])
            return self.refusals_of_data[address].pop(0)
        self.messages.append((envelope.rcpt_tos, message))
        return "250 OK"

    def sent_to(self, user):
        return [message for recipients, message in self.messages if user.email in recipients]

    def wait_for(self, user, count=1):
        return wait_until(lambda: len(sent := self.sent_to(user)) >= count and sent)


class Request(NamedTuple):
    path: str
    headers: dict
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)


class Receiver(ThreadingTCPServer):
    """Answers with each of `statuses` in turn, and then 204. While `answering` is clear, it keeps senders waiting."""

    daemon_threads = True

    def __init__(self, *statuses, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_address[1]}/hook"
        self.statuses, self.requests, self.connections = list(statuses), [], 0
        self.answering = threading.Event()
        self.answering.set()
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def verify_request(self, *_):
        self.connections += 1
        return True

    def __exit__(self, *_):
        self.answering.set()
        self.shutdown()
        self.server_close()

    def wait_for(self, count=1):
        return wait_until(lambda: len(self.requests) >= count and list(self.requests))


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("content-length", 0)))
        self.server.requests.append(Request(self.path, dict(self.headers), body))
        self.server.answering.wait(PATIENCE_SECONDS)
        self.send_response(self.server.statuses.pop(0) if self.server.statuses else 204)
        self.send_header("Location", "/moved")
        self.end_headers()

    do_GET = do_POST

    def log_message(self, *_):
        pass
