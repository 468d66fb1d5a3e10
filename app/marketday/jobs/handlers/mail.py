"""The jobs that send e-mail. None holds a database connection while it waits for the mail server."""

from uuid import UUID

from pgqueuer import Job, QueueManager

from marketday.exchange.aftermath.notices import inbox
from marketday.exchange.aftermath.notices.alerts import alerts_taken
from marketday.exchange.aftermath.notices.choices import read_choices
from marketday.exchange.aftermath.notices.letters import alerts_letter, notices_letter, reset_letter
from marketday.exchange.foundation.people import resets
from marketday.exchange.foundation.people.users import address_of
from marketday.jobs.handlers import JobContext
from marketday.jobs.retrying import retrying
from marketday.jobs.smtp import send_letter

_HALF_AN_HOUR = 1800
_TRIES_FOR_A_DAY = 60
_TRIES_FOR_HALF_AN_HOUR = 12


def register(queue: QueueManager, context: JobContext) -> None:
    database, settings = context.outreach, context.settings
    if not settings.sends_mail:
        return
    public_url = settings.public_url
    assert public_url is not None

    @queue.entrypoint(inbox.MAIL_JOB, concurrency_limit=4)
    async def mail_notices(job: Job) -> None:
        with retrying(job, longest_wait_seconds=_HALF_AN_HOUR, most_tries=_TRIES_FOR_A_DAY) as payload:
            user_id = UUID(payload)
            async with database.transaction() as connection:
                due = await inbox.take_for_mail(connection, user_id, job.id)
                alerts = await alerts_taken(connection, user_id, job.id)
                address, choices = await address_of(connection, user_id), await read_choices(connection, user_id)
            if address and alerts:
                letter = alerts_letter(alerts, choices.language, public_url)
                await send_letter(settings, address, letter, " ".join(sorted(str(alert.id) for alert in alerts)))
            if address and (wanted := [notice for notice in due if notice.kind in choices.by_email]):
                letter = notices_letter(wanted, choices.language, public_url)
                # A retry that has gained a notice is a new message, or a mailbox could drop it as a repeat.
                await send_letter(settings, address, letter, " ".join(sorted(str(notice.id) for notice in wanted)))

    @queue.entrypoint(resets.MAIL_JOB, concurrency_limit=2)
    async def mail_reset_link(job: Job) -> None:
        """The link is made here, so that it never lies in the queue."""
        with retrying(job, longest_wait_seconds=_HALF_AN_HOUR, most_tries=_TRIES_FOR_HALF_AN_HOUR) as address:
            async with database.transaction() as connection:
                if (made := await resets.link_to_mail(connection, address)) is None:
                    return
                user_id, reset = made
                choices = await read_choices(connection, user_id)
            letter = reset_letter(reset.link(public_url), choices.language)
            await send_letter(settings, address, letter, f"{job.id} {job.created.timestamp()}")
