"""Settings, all from the environment; docs/deployment.md lists the variables."""

import os
from pathlib import Path

import django_stubs_ext

from config.postgres import Cluster
from config.settings import environment
from config.settings.security import *  # noqa: F403
from config.settings.signin import *  # noqa: F403
from config.settings.signin import SIGNIN_APPS, SIGNIN_MIDDLEWARE
from methodologies.engine.core.countries import WORLD, country_name

django_stubs_ext.monkeypatch()

_package = Path(__file__).parents[1]
# A wheel carries templates/ and static/ inside this package; a checkout has them beside it.
BASE_DIR = _package if (_package / "static").is_dir() else _package.parent

INSTALLED_APPS = [
    "config",
    "methodologies",
    "methodologies.factors",
    "projects",
    "projects.accounts",
    "projects.editions",
    "projects.reporting",
    "projects.api",
    "projects.jobs",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.postgres",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "bootstrap",
    "crispy_bootstrap5",
    "crispy_forms",
    "django_countries",
    "django_filters",
    "django_htmx",
    "ninja",
    "pgtrigger",
    "procrastinate.contrib.django",
    *SIGNIN_APPS,
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "config.middleware.security_headers",
    "config.middleware.web_font",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "config.middleware.log_requests",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "config.limits.LimitsMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    *SIGNIN_MIDDLEWARE,
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "projects.web.shared.double_submits.DoubleSubmitMiddleware",
]

ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"

_cluster = Cluster.embedded()
DATABASES = {
    "default": {
        **(_cluster.connection() if _cluster else environment.external_database()),
        "CONN_MAX_AGE": 600,
        "CONN_HEALTH_CHECKS": True,
    }
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# What `projects` adds to a sheet's page, as `methodologies` may not import it.
SHEET_PAGE_CONTEXT = "projects.web.records.precedents.sheet_context"

# In the database, so that all processes count the same sign-in attempts.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "cache",
        "OPTIONS": {"MAX_ENTRIES": 100_000},
    }
}

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

# Served from where they are installed, so there is no collectstatic and nothing on local disk.
STATIC_URL = "/static/"
STATICFILES_DIRS = [BASE_DIR / "static"]
WHITENOISE_USE_FINDERS = True

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("ja", "日本語")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [_package / "locale"]
FORMAT_MODULE_PATH = "config.formats"
TIME_ZONE = environment.time_zone()
COUNTRIES_OVERRIDE = {code: country_name(code) for code in WORLD}

_mail = environment.email_settings()
globals().update(_mail)
EMAIL_DELIVERY_BACKEND: str = _mail["EMAIL_BACKEND"]
if ".smtp." in EMAIL_DELIVERY_BACKEND:
    EMAIL_BACKEND = "projects.jobs.mail.QueuedBackend"
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.text("EMAIL_FROM", "climatefit@localhost")

# On a terminal, a line for each request would push the address and the logins out of sight.
_log_requests = environment.flag("CLIMATEFIT_LOG_REQUESTS", default=not os.isatty(1))
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "config.middleware.WithoutSecrets",
            "format": "%(asctime)s %(levelname)s %(name)s %(message)s",
            "datefmt": "%Y-%m-%dT%H:%M:%S%z",
        }
    },
    "handlers": {
        "console": {
            "class": "logging.StreamHandler",
            "stream": "ext://sys.stderr",  # `serve` changes it to standard output
            "formatter": "plain",
        }
    },
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"level": "WARNING"},
        "django.request": {"level": "ERROR"},  # config.requests logs refusals
        "gunicorn.http.wsgi": {"level": "ERROR"},  # warns of every HEAD request
        "projects": {"level": "INFO"},
        "config.requests": {"level": "INFO" if _log_requests else "WARNING"},
    },
}
