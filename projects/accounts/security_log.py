"""The server's log of sign-ins, refusals and changed credentials, with the client's IP address."""

import logging
from ipaddress import IPv4Address, IPv6Address, ip_address

from django.conf import settings
from django.http import HttpRequest

logger = logging.getLogger(__name__)


def note(event: str, email: str | None, request: HttpRequest | None) -> None:
    logger.info("%s: %r from %s", event, email, request and client_address(request))


def client_address(request: HttpRequest) -> IPv4Address | IPv6Address | str:
    """Trusts only the X-Forwarded-For entries that our own proxies appended."""
    hops = request.headers.get("X-Forwarded-For", "").split(",")
    hops.append(request.META.get("REMOTE_ADDR", ""))
    try:
        return ip_address(hops[-1 - settings.TRUSTED_PROXY_COUNT].strip())
    except (IndexError, ValueError):
        return hops[-1]
