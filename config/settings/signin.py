"""Accounts and signing in; docs/sign-in.md explains the choices."""

from config.settings.environment import flag, issuer, number, text

SIGNIN_APPS = [
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "allauth.socialaccount",
    "allauth.socialaccount.providers.openid_connect",
]
SIGNIN_MIDDLEWARE = [
    "allauth.account.middleware.AccountMiddleware",
    "projects.accounts.middleware.UserLanguageMiddleware",
    "projects.accounts.middleware.SessionExpiryMiddleware",
    "projects.accounts.middleware.TwoStepRequiredMiddleware",
]

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
LOGIN_URL = ACCOUNT_LOGOUT_REDIRECT_URL = "account_login"
LOGIN_REDIRECT_URL = "/"

_validation = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_validation}.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": f"{_validation}.CommonPasswordValidator"},
    {"NAME": f"{_validation}.NumericPasswordValidator"},
    {"NAME": "projects.accounts.passwords.OurNamesValidator"},
    {
        "NAME": f"{_validation}.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["email", "full_name"]},
    },
]
PASSWORD_RESET_TIMEOUT = 60 * 60

SESSION_IDLE_SECONDS = number("CLIMATEFIT_IDLE_MINUTES", default=30, least=1) * 60
SESSION_COOKIE_AGE = 12 * 60 * 60  # However active the session is.
SESSION_EXPIRE_AT_BROWSER_CLOSE = True

_forms = "projects.accounts.sign_in_forms"
ACCOUNT_ADAPTER = "projects.accounts.adapters.AccountAdapter"
ACCOUNT_FORMS = {
    "login": f"{_forms}.SignInForm",
    "reauthenticate": f"{_forms}.ReauthenticateForm",
    "change_password": f"{_forms}.ChangePasswordForm",
    "reset_password": f"{_forms}.ResetPasswordForm",
    "reset_password_from_key": f"{_forms}.ResetPasswordKeyForm",
}
ACCOUNT_SIGNUP_ENABLED = False
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_SESSION_REMEMBER = False
ACCOUNT_REAUTHENTICATION_TIMEOUT = 15 * 60
ACCOUNT_EMAIL_NOTIFICATIONS = True
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
# An administrator enters each address, and its owner cannot change it.
ACCOUNT_EMAIL_VERIFICATION = "none"
MFA_ALLOW_UNVERIFIED_EMAIL = True
# The limits by IP address leave room for a whole office behind one.
ACCOUNT_RATE_LIMITS = {
    "login": "120/m/ip",
    "login_failed": "30/m/ip,5/5m/key",
    "reset_password": "20/m/ip,3/10m/key",
}

TWO_STEP_REQUIRED = flag("CLIMATEFIT_REQUIRE_TWO_STEP")
MFA_ADAPTER = "projects.accounts.adapters.TwoStepAdapter"
MFA_FORMS = {
    "authenticate": f"{_forms}.CodeForm",
    "reauthenticate": f"{_forms}.ReauthenticateCodeForm",
    "activate_totp": f"{_forms}.ActivateTwoStepForm",
}
MFA_TOTP_ISSUER = "climatefit"
MFA_TOTP_TOLERANCE = 1  # A code that changes while it is being typed still counts.

SOCIALACCOUNT_ADAPTER = "projects.accounts.adapters.SingleSignOnAdapter"
# A link, not a form: the CSP's form-action would block the redirects to the provider.
SOCIALACCOUNT_LOGIN_ON_GET = True
SOCIALACCOUNT_PROVIDERS = {}
if _issuer := issuer():
    SOCIALACCOUNT_PROVIDERS["openid_connect"] = {
        "APP": {
            "provider_id": "sso",
            "name": text("CLIMATEFIT_OIDC_NAME", default="SSO"),
            "client_id": text("CLIMATEFIT_OIDC_CLIENT_ID"),
            "secret": text("CLIMATEFIT_OIDC_CLIENT_SECRET"),
            "settings": {
                "server_url": _issuer,
                # Or allauth would accept whichever issuer the provider's own description names.
                "openid_configuration_overrides": {"issuer": [_issuer, f"{_issuer}/"]},
                "oauth_pkce_enabled": True,
                "verified_email": flag("CLIMATEFIT_OIDC_TRUST_EMAIL"),
            },
        }
    }
