"""Checks for the system's Pango library, which WeasyPrint needs and pip cannot install."""

import io
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module

from django.core.exceptions import ImproperlyConfigured

ADVICE = """\
PDFs need the Pango library, which was not found. Install it, then run this again:
  Debian, Ubuntu:  sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
fonts-noto-core
  Fedora, RHEL:    sudo dnf install pango
  macOS:           brew install pango"""


def require() -> None:
    try:
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):  # its own banner
            import_module("weasyprint")
    except OSError as error:
        raise ImproperlyConfigured(ADVICE) from error
