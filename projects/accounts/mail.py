"""Mail about an account, in its owner's language. A failure to send never undoes the act."""

import logging
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.core.mail import get_connection, send_mail
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext_lazy as _

from projects.accounts import links
from projects.accounts.models import User

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

logger = logging.getLogger(__name__)

_UNSENT = [f"django.core.mail.backends.{n}.EmailBackend" for n in ("console", "dummy", "filebased")]


def can_send_mail() -> bool:
    """Whether mail reaches people. Ask before a page says that anyone is told."""
    return settings.EMAIL_DELIVERY_BACKEND not in _UNSENT


def send_invitation(user: User, inviter: User) -> bool:
    """Returns whether it was sent. It is not queued, as the inviter passes on the link if not."""
    was_sent = _send(
        user,
        _("You are invited to climatefit"),
        "invitation",
        connection=get_connection(settings.EMAIL_DELIVERY_BACKEND),
        inviter=inviter,
        link=links.invitation_link(user),
        days=links.INVITATION_LIFETIME.days,
    )
    return was_sent and can_send_mail()


def send_password_reset(user: User) -> None:
    _send(
        user,
        _("Reset your password"),
        "password_reset",
        link=links.password_reset_link(user),
        minutes=settings.PASSWORD_RESET_TIMEOUT // 60,
    )


def send_notice(user: User, notice: "StrOrPromise") -> None:
    link = links.absolute(reverse("account_login"))
    _send(user, _("Your sign-in settings have changed"), "notice", notice=notice, link=link)


def _send(
    user: User, subject: "StrOrPromise", template: str, connection: Any = None, **context: Any
) -> bool:
    with translation.override(user.language):
        body = render_to_string(f"accounts/mail/{template}.txt", {"user": user, **context})
        try:
            send_mail(
                f"[climatefit] {subject}",
                body.strip() + "\n",
                None,
                [user.email],
                connection=connection,
            )
        except (OSError, ValueError):  # the second for a malformed sender
            logger.exception("Could not send the %s mail to user %s", template, user.pk)
            return False
    return True
