"""An e-mail backend that queues each message, and the job that delivers it."""

import logging
from collections.abc import Sequence

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db import transaction
from procrastinate import RetryStrategy
from procrastinate.contrib.django import app

from projects.jobs.models import OutgoingMail
from projects.jobs.queue import MAIL, run_after_commit

logger = logging.getLogger(__name__)

RETRIES = RetryStrategy(max_attempts=10, exponential_wait=3)
"""After 3 s, 9 s, 27 s and so on: about a day in all."""


class QueuedBackend(BaseEmailBackend):
    """For plain-text messages. Nothing is sent if the transaction rolls back."""

    @transaction.atomic
    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        for message in email_messages:
            mail = OutgoingMail.objects.create(
                to=message.to, subject=str(message.subject), body=str(message.body)
            )
            run_after_commit(deliver, mail_id=mail.pk)
        return len(email_messages)


@app.task(name="deliver_mail", queue=MAIL, retry=RETRIES)
def deliver(mail_id: int) -> None:
    for mail in OutgoingMail.objects.filter(pk=mail_id):
        connection = get_connection(settings.EMAIL_DELIVERY_BACKEND)
        try:
            EmailMessage(mail.subject, mail.body, to=mail.to, connection=connection).send()
        except Exception as error:
            logger.warning("Could not send mail to %s: %r", mail, error)
            raise
        mail.delete()
