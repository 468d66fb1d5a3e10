"""Handing one e-mail to the mail server."""

from email.message import EmailMessage
from email.utils import formatdate, make_msgid
from urllib.parse import urlsplit

import aiosmtplib
import structlog

from marketday.exchange.notices.letters import Letter
from marketday.settings import Settings

_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_TIMEOUT_SECONDS = 15
_PERMANENT = 500

log = structlog.get_logger()


async def send_letter(settings: Settings, address: str, letter: Letter) -> None:
    """Raises if it is worth trying again. An address that can never be mailed is logged and dropped."""
    our_host = urlsplit(settings.public_url or "").hostname
    try:
        await aiosmtplib.send(
            _message(settings, address, letter, our_host),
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


def _message(settings: Settings, address: str, letter: Letter, our_host: str | None) -> EmailMessage:
    message = EmailMessage()
    message["From"] = settings.mail_from
    message["To"] = address
    # A market's name may hold a line break, or what a header would decode into one.
    message["Subject"] = " ".join(letter.subject.replace("=?", "= ?").split())
    message["Date"] = formatdate(usegmt=True)
    message["Message-ID"] = make_msgid(domain=our_host)
    message["Auto-Submitted"] = "auto-generated"
    message.set_content(letter.text)
    return message
