"""Hosts, HTTPS, the content security policy and the limits on requests."""

from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

from config import home
from config.settings.environment import flag, number, site_url, text

DEBUG = flag("CLIMATEFIT_DEBUG")

SECRET_KEY = home.secret_key()
SECRET_KEY_FALLBACKS = text("SECRET_KEY_FALLBACKS", "").replace(",", " ").split()

# The public address, for links in mail and PDFs. `serve` supplies its own where none is set.
SITE_URL = site_url()

_site = urlsplit(SITE_URL)
ALLOWED_HOSTS = [_site.hostname or "localhost", "localhost", "127.0.0.1", "[::1]"]
CSRF_TRUSTED_ORIGINS = [SITE_URL]
CSRF_FAILURE_VIEW = "projects.accounts.resending.csrf_failure"

# An https address means production, behind a reverse proxy that ends TLS.
_https = _site.scheme == "https"
if _https and DEBUG:
    raise ImproperlyConfigured("CLIMATEFIT_DEBUG must be false where CLIMATEFIT_URL is https.")
if _https and home.key_is_given() and len(SECRET_KEY) < 50:
    raise ImproperlyConfigured("SECRET_KEY must be 50 or more random characters.")
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if _https else None
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = _https
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
TRUSTED_PROXY_COUNT = number("CLIMATEFIT_PROXIES", default=1 if _https else 0)
ALLAUTH_TRUSTED_PROXY_COUNT = TRUSTED_PROXY_COUNT

# A browser takes a cookie with this prefix from no other host of the organisation's domain.
_prefix = "__Host-" if _https else ""
SESSION_COOKIE_NAME = f"{_prefix}sessionid"
CSRF_COOKIE_NAME = f"{_prefix}csrftoken"
LANGUAGE_COOKIE_NAME = f"{_prefix}django_language"
# Outlives the session, to say whose form a late POST is. It grants no access.
LAST_USER_COOKIE_NAME = f"{_prefix}last_user"
CSRF_COOKIE_HTTPONLY = LANGUAGE_COOKIE_HTTPONLY = True
# Not in a cookie: a message can hold an invitation's link.
MESSAGE_STORAGE = "django.contrib.messages.storage.session.SessionStorage"

CONTENT_SECURITY_POLICY = {
    "default-src": ["'none'"],
    "script-src": ["'self'"],
    "style-src": ["'self'"],
    "img-src": ["'self'", "data:"],  # Bootstrap draws its ticks and arrows with data: images
    "font-src": ["'self'"],
    "connect-src": ["'self'"],
    "form-action": ["'self'"],
    "object-src": ["'none'"],
    "base-uri": ["'none'"],
    "frame-ancestors": ["'none'"],
}

REQUESTS_PER_MINUTE = number("CLIMATEFIT_REQUESTS_PER_MINUTE", default=1200)
MAX_REQUEST_SIZE = 25 * 1024 * 1024  # with files; room for one piece of evidence and its form
DATA_UPLOAD_MAX_MEMORY_SIZE = 5 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 30_000
DATA_UPLOAD_MAX_NUMBER_FILES = 10
