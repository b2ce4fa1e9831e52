"""Reading the environment, with a message that names the variable when it is wrong.

A variable that is empty counts as not set.
"""

import os
import re
from typing import Any
from urllib.parse import SplitResult, urlsplit
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from django.core.exceptions import ImproperlyConfigured
from environ import Env
from psycopg import ProgrammingError
from psycopg.conninfo import conninfo_to_dict

YES, NO = {"1", "true", "yes", "on"}, {"0", "false", "no", "off"}
STARTTLS_PORTS = {25, 587}


def text(name: str, default: str | None = None) -> str:
    """A text variable, which is required unless it has a default."""
    value = os.environ.get(name, "").strip() or default
    if value is None:
        raise ImproperlyConfigured(f"{name} must be set.")
    return value


def flag(name: str, *, default: bool = False) -> bool:
    """A boolean variable. An unknown value is an error, so a typo cannot disable a safeguard."""
    value = text(name, str(default))
    if value.lower() not in YES | NO:
        raise ImproperlyConfigured(f"{name} must be true or false, not {value!r}.")
    return value.lower() in YES


def number(name: str, default: int, *, least: int = 0) -> int:
    value = text(name, str(default))
    if not value.isdecimal() or int(value) < least:
        raise ImproperlyConfigured(f"{name} must be a whole number from {least}, not {value!r}.")
    return int(value)


def time_zone() -> str:
    name = text("CLIMATEFIT_TIME_ZONE", "Asia/Tokyo")
    try:
        return ZoneInfo(name).key
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ImproperlyConfigured(
            f"CLIMATEFIT_TIME_ZONE must be a name such as Asia/Tokyo, not {name!r}."
        ) from None


def external_database() -> dict[str, Any]:
    """DATABASE_URL, parsed by libpq so that it means the same as in psql."""
    try:
        options = conninfo_to_dict(text("DATABASE_URL"))
    except ProgrammingError:
        options = {}
    if "dbname" not in options or not re.fullmatch(r"[\d,]*", str(options.get("port", ""))):
        raise _malformed("DATABASE_URL", "postgres://user:password@host/name")
    return {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": options.pop("dbname"),
        **{part.upper(): options.pop(part, "") for part in ("user", "password", "host", "port")},
        "OPTIONS": {"connect_timeout": 10, **options},
    }


def email_settings() -> dict[str, Any]:
    address = text("EMAIL_URL", "consolemail://")
    if _split(address).scheme not in Env.EMAIL_SCHEMES:
        raise _malformed("EMAIL_URL", "smtp+tls://user:password@host:587")
    mail = dict(Env.email_url_config(address))
    # django-environ takes smtps for STARTTLS, which is right only on the ports that use it.
    if _split(address).scheme == "smtps" and _split(address).port not in STARTTLS_PORTS:
        mail |= {"EMAIL_USE_TLS": False, "EMAIL_USE_SSL": True}
    return mail


def site_url() -> str:
    parts = _split(text("CLIMATEFIT_URL", "http://127.0.0.1:8000").rstrip("/"))
    if parts.scheme not in {"http", "https"} or not parts.hostname or parts.path or parts.query:
        raise _malformed("CLIMATEFIT_URL", "https://climatefit.example.org (no path)")
    return f"{parts.scheme}://{parts.netloc.lower()}"


def issuer() -> str:
    """The OIDC issuer, or blank without single sign-on. Only TLS authenticates the provider."""
    address = text("CLIMATEFIT_OIDC_ISSUER", "").rstrip("/")
    parts = _split(address)
    is_local = parts.scheme == "http" and parts.hostname in {"localhost", "127.0.0.1", "::1"}
    if address and (not (parts.scheme == "https" or is_local) or "/.well-known/" in address):
        raise _malformed("CLIMATEFIT_OIDC_ISSUER", "https://login.example.org/tenant")
    return address


def _split(address: str) -> SplitResult:
    """The parts of an address, all blank if it is malformed."""
    try:
        parts = urlsplit(address)
        _ = parts.port  # raises unless it is a number
    except ValueError:
        return urlsplit("")
    return parts


def _malformed(name: str, example: str) -> ImproperlyConfigured:
    """The error for a malformed variable. It omits the value, which may hold a password."""
    escaping = " In a password, write / as %2F, # as %23 and ? as %3F." if "@" in example else ""
    return ImproperlyConfigured(f"{name} must look like {example}.{escaping}")
