"""Exception handlers. Every error response has the calculation file's `errors` format."""

from collections.abc import Iterable
from http import HTTPStatus
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, PermissionDenied, ValidationError
from django.http import Http404, HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from ninja import NinjaAPI
from ninja import errors as ninja_errors

from projects.api.v1.schemas import Schema
from projects.errors import ConflictError


class Remark(Schema):
    input: str
    """The key at fault, such as `project_fuels.0.ncv`; empty for the whole request."""
    message: str


class Refusal(Schema):
    errors: list[Remark]


def or_refusal(answer: Any, status: int = 200) -> dict[Any, Any]:
    """A route's `response` mapping: its success schema, plus the error statuses."""
    return {status: answer, frozenset({400, 401, 403, 404, 409, 413, 422, 429}): Refusal}


def add_exception_handlers(api: NinjaAPI) -> None:
    api.exception_handler(ninja_errors.AuthenticationError)(_no_token)
    api.exception_handler(ninja_errors.HttpError)(_unreadable)
    api.exception_handler(ninja_errors.ValidationError)(_schema_error)
    api.exception_handler(ValidationError)(_invalid)
    api.exception_handler(PermissionDenied)(_refused)
    api.exception_handler(Http404)(_not_found)


@csrf_exempt
def no_such_route(request: HttpRequest) -> JsonResponse:
    message = _("The API has no such address. /api/v1/docs lists them.")
    return _error_response(HTTPStatus.NOT_FOUND, [("", message)])


def _error_response(status: int, errors: Iterable[tuple[str, str]]) -> JsonResponse:
    remarks = [{"input": key, "message": message} for key, message in errors]
    return JsonResponse({"errors": remarks}, status=status)


def _no_token(request: HttpRequest, error: Exception) -> JsonResponse:
    message = _("Send a token that has not expired or been revoked: “Authorization: Bearer TOKEN”.")
    response = _error_response(HTTPStatus.UNAUTHORIZED, [("", message)])
    response["WWW-Authenticate"] = "Bearer"
    return response


def _unreadable(request: HttpRequest, error: ninja_errors.HttpError) -> JsonResponse:
    return _error_response(error.status_code, [("", str(error.__cause__ or error))])


def _schema_error(request: HttpRequest, error: ninja_errors.ValidationError) -> JsonResponse:
    # A place begins with "path", "query" or "body", and then the route's name for the whole.
    def key(place: tuple[Any, ...]) -> str:
        return ".".join(map(str, place[2:] if place[0] == "body" else place[-1:]))

    faults = [(key(each["loc"]), each["msg"]) for each in error.errors]
    return _error_response(HTTPStatus.UNPROCESSABLE_ENTITY, faults)


def _invalid(request: HttpRequest, error: ValidationError) -> JsonResponse:
    faults = ValidationError(error.update_error_dict({})).message_dict
    return _error_response(
        HTTPStatus.UNPROCESSABLE_ENTITY,
        [("" if key == NON_FIELD_ERRORS else key, text) for key in faults for text in faults[key]],
    )


def _refused(request: HttpRequest, error: PermissionDenied) -> JsonResponse:
    status = HTTPStatus.CONFLICT if isinstance(error, ConflictError) else HTTPStatus.FORBIDDEN
    return _error_response(status, [("", str(error))])


def _not_found(request: HttpRequest, error: Http404) -> JsonResponse:
    return _error_response(
        HTTPStatus.NOT_FOUND, [("", _("This does not exist, or you may not see it."))]
    )
