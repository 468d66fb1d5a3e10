"""Handing one e-mail to the mail server."""

import hashlib
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import formatdate, parseaddr
from urllib.parse import urlsplit
from uuid import uuid4

import aiosmtplib
import idna
import structlog

from marketday.exchange.aftermath.notices.letters import Letter
from marketday.settings import Settings

_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_TIMEOUT_SECONDS = 15
_PERMANENT = 500

log = structlog.get_logger()


async def send_letter(settings: Settings, address: str, letter: Letter, identity: str | None = None) -> None:
    """Raises if it is worth trying again. A message that can never be sent is logged and dropped.

    Attempts with the same `identity` have the same Message-ID, so that a mailbox can drop a repeat.
    """
    our_host = _ascii_domain(urlsplit(settings.public_url or "").hostname or "localhost")
    mailbox, _, domain = address.rpartition("@")
    try:
        address = f"{mailbox}@{_ascii_domain(domain)}"
    except idna.IDNAError:
        log.warning("an address has no valid domain")
        return
    digest = hashlib.sha256(f"{identity or uuid4()} {address}".encode()).hexdigest()
    try:
        await aiosmtplib.send(
            _message(settings, address, letter, f"<{digest[:32]}@{our_host}>"),
            recipients=[address],
            hostname=settings.smtp_host,
            port=settings.smtp_port or _PORTS[settings.smtp_security],
            username=settings.smtp_username,
            password=settings.smtp_password,
            use_tls=settings.smtp_security == "tls",
            start_tls=settings.smtp_security == "starttls",
            local_hostname=our_host,
            timeout=_TIMEOUT_SECONDS,
        )
    except aiosmtplib.SMTPRecipientsRefused as refusal:
        if refusal.recipients[0].code < _PERMANENT:
            raise
        log.warning("the mail server refused an address", smtp_code=refusal.recipients[0].code)
    except aiosmtplib.SMTPDataError as refusal:
        if refusal.code < _PERMANENT:
            raise
        log.warning("the mail server refused a message", smtp_code=refusal.code)
    except aiosmtplib.SMTPNotSupported:
        if address.isascii():
            raise
        log.warning("the mail server lacks SMTPUTF8, which an address needs")


def _ascii_domain(domain: str) -> str:
    """Python's own codec has the rules of 2003, which would send mail for straße.example to strasse.example."""
    return domain if domain.isascii() else idna.encode(domain, uts46=True).decode()


def _sender(mail_from: str) -> str | Address:
    name, address = parseaddr(mail_from)
    mailbox, _, domain = address.rpartition("@")
    return mail_from if domain.isascii() else Address(name, mailbox, _ascii_domain(domain))


def _message(settings: Settings, address: str, letter: Letter, message_id: str) -> EmailMessage:
    message = EmailMessage()
    message["From"] = _sender(settings.mail_from or "")
    message["To"] = address
    # A market's name may hold a line break, or what a header would decode into one.
    message["Subject"] = " ".join(letter.subject.replace("=?", "= ?").split())
    message["Date"] = formatdate(usegmt=True)
    message["Message-ID"] = message_id
    message["Auto-Submitted"] = "auto-generated"
    message.set_content(letter.text)
    return message
