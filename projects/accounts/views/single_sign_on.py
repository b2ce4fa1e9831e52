"""Single sign-on. allauth runs the flow; these views add the ID token's signature and nonce."""

import logging
import secrets
from http import HTTPStatus
from typing import Any

import jwt
from allauth.socialaccount.adapter import get_adapter
from allauth.socialaccount.models import SocialApp, SocialLogin, SocialToken
from allauth.socialaccount.providers.oauth2.client import OAuth2Error
from allauth.socialaccount.providers.oauth2.views import OAuth2CallbackView
from allauth.socialaccount.providers.openid_connect.views import OpenIDConnectOAuth2Adapter
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from requests import RequestException

logger = logging.getLogger(__name__)


@login_not_required
def start(request: HttpRequest, provider_id: str) -> HttpResponse:
    """Redirect to the provider with a nonce, which `SingleSignOnAdapter` checks on return."""
    provider, nonce = _provider(request, provider_id), secrets.token_urlsafe()
    options = provider.get_redirect_from_request_kwargs(request)
    options |= {"nonce": nonce, "auth_params": {"nonce": nonce}}
    try:
        response: HttpResponse = provider.redirect(request, **options)
    except RequestException:
        logger.exception("Could not read the OpenID Connect provider's configuration")
        return render(
            request, "socialaccount/authentication_error.html", status=HTTPStatus.BAD_GATEWAY
        )
    return response


@login_not_required
def callback(request: HttpRequest, provider_id: str) -> HttpResponse:
    _provider(request, provider_id)
    view = OAuth2CallbackView.adapter_view(SignatureCheckingAdapter(request, provider_id))
    response: HttpResponse = view(request)
    return response


def _provider(request: HttpRequest, provider_id: str) -> Any:
    try:
        return get_adapter().get_provider(request, provider_id)
    except SocialApp.DoesNotExist:
        raise Http404 from None


class SignatureError(OAuth2Error):  # type: ignore[misc]
    """The ID token is missing, or the provider did not sign it."""


class SignatureCheckingAdapter(OpenIDConnectOAuth2Adapter):  # type: ignore[misc]
    """allauth checks a token's claims, but not the signature of one that it fetched itself."""

    def complete_login(
        self, request: HttpRequest, app: SocialApp, token: SocialToken, **kwargs: Any
    ) -> SocialLogin:
        try:
            id_token = kwargs["response"]["id_token"]
            header = jwt.get_unverified_header(id_token)
            jwt.PyJWS().decode(id_token, self._key(app, header), algorithms=[header["alg"]])
        except (jwt.PyJWTError, LookupError, TypeError) as error:
            raise SignatureError from error
        login = super().complete_login(request, app, token, **kwargs)
        if login.account.uid != login.account.extra_data["id_token"].get("sub"):
            raise OAuth2Error("The user's details are not those of the token's subject")
        return login

    def _key(self, app: SocialApp, header: dict[str, Any]) -> Any:
        if str(header["alg"]).startswith("HS"):  # OpenID Connect signs these with the secret
            return app.secret
        with get_adapter().get_requests_session() as session:
            keys = jwt.PyJWKSet.from_dict(session.get(self.openid_config["jwks_uri"]).json())
        return (keys[header["kid"]] if "kid" in header else keys.keys[0]).key
