"""The log formatter, which masks secrets in URLs."""

import logging
import re

# Invitations and password resets carry their secret in the address.
_SECRET_LINK = re.compile(r"(/accounts/(?:invitation|setup|password/reset/key)/)[^\s/]+")


class WithoutSecrets(logging.Formatter):
    """Masks every line, because Django and gunicorn also log URLs."""

    def format(self, record: logging.LogRecord) -> str:
        return _SECRET_LINK.sub(r"\1...", super().format(record))
