"""The application's settings, with what makes tests quick and keeps them out of CLIMATEFIT_HOME."""

from config.settings import *  # noqa: F403
from config.translations import catalogue

catalogue.compile_if_stale()

SECRET_KEY = "only-for-tests"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
EMAIL_DELIVERY_BACKEND = "django.core.mail.backends.locmem.EmailBackend"
REQUESTS_PER_MINUTE = 0
WHITENOISE_AUTOREFRESH = True  # or each test client would index every static file
