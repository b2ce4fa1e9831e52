"""What pages need to know of the sign-in and mail settings."""

from django import template
from django.conf import settings

from projects.accounts.mail import can_send_mail

register = template.Library()

register.simple_tag(can_send_mail)


@register.simple_tag
def two_step_required() -> bool:
    return bool(settings.TWO_STEP_REQUIRED)
