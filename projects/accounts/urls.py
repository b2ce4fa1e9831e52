"""Account URLs. allauth's pages for signing up and changing an address are left out."""

from allauth.account import views as account
from allauth.socialaccount import views as social
from django.contrib.auth.decorators import login_required
from django.urls import include, path, re_path
from django.views.generic import TemplateView

from projects.accounts.views import joining, own, single_sign_on

no_password = login_required(TemplateView.as_view(template_name="account/no_password.html"))

# allauth finds these by name, so they have no namespace.
allauth_patterns = [
    path("login/", account.login, name="account_login"),
    path("logout/", account.logout, name="account_logout"),
    path("inactive/", account.account_inactive, name="account_inactive"),
    path("reauthenticate/", account.reauthenticate, name="account_reauthenticate"),
    path("password/change/", account.password_change, name="account_change_password"),
    path("password/none/", no_password, name="account_set_password"),
    path("password/reset/", account.password_reset, name="account_reset_password"),
    path("password/reset/sent/", account.password_reset_done, name="account_reset_password_done"),
    path(
        "password/reset/done/",
        account.password_reset_from_key_done,
        name="account_reset_password_from_key_done",
    ),
    re_path(
        r"^password/reset/key/(?P<uidb36>[0-9A-Za-z]+)-(?P<key>.+)/$",
        account.password_reset_from_key,
        name="account_reset_password_from_key",
    ),
    path("two-step/", include("allauth.mfa.urls")),
    path("oidc/cancelled/", social.login_cancelled, name="socialaccount_login_cancelled"),
    path("oidc/<slug:provider_id>/login/", single_sign_on.start, name="openid_connect_login"),
    path(
        "oidc/<slug:provider_id>/login/callback/",
        single_sign_on.callback,
        name="openid_connect_callback",
    ),
]

# `projects.web.people.urls` serves these, in the namespace "accounts".
own_patterns = [
    path("accounts/language/", own.language, name="language"),
    path("accounts/kept-forms/", own.kept_form_list, name="kept_forms"),
    path("accounts/invitation/<token>/", joining.accept, name="accept"),
    path("accounts/setup/<token>/", joining.first_administrator, name="first_administrator"),
]

urlpatterns = [path("accounts/", include(allauth_patterns))]
