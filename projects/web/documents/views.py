from http import HTTPStatus

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from projects.errors import ConflictError
from projects.models import Revision, Stage
from projects.models.project import fold
from projects.queries.details import changed_since
from projects.web.documents import responses
from projects.web.shared.downloads import chosen_language
from projects.web.shared.lookups import current_user, get_calculation, get_project, get_revision


@require_safe
def revision_pdf(request: HttpRequest, pk: int, marked: bool = False) -> HttpResponse:
    revision = get_revision(current_user(request), pk)
    return responses.revision_response(request, revision, chosen_language(request), marked=marked)


@require_safe
def draft_pdf(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = get_calculation(current_user(request), pk)
    try:
        return responses.draft_response(request, calculation, chosen_language(request))
    except ConflictError as error:
        messages.error(request, str(error))
        return redirect(calculation)


@require_safe
def project_pdf(request: HttpRequest, pk: int, stage: str) -> HttpResponse:
    project = get_project(current_user(request), pk)
    if stage not in Stage.values:
        raise Http404
    return responses.project_response(request, project, Stage(stage), chosen_language(request))


@login_not_required
@require_safe
@never_cache
def verify(request: HttpRequest, public_id: str) -> HttpResponse:
    """The public page behind a PDF's verification link. It names no project, person or figure."""
    revisions = Revision.objects.select_related("calculation__project", "decision")
    # It is often typed from paper, or pasted with a line break.
    revision = revisions.filter(public_id="".join(filter(str.isalnum, fold(public_id)))).first()
    if revision is None:
        return render(request, "documents/verify_unknown.html", status=HTTPStatus.NOT_FOUND)
    user = request.user
    context = {
        "revision": revision,
        "intact": revision.compute_fingerprint() == revision.fingerprint,
        "project_changes": changed_since(revision),
        "files": revision.pdfs.defer("content").order_by("language"),
        "may_open": user.is_authenticated
        and Revision.objects.visible_to(user).filter(pk=revision.pk).exists(),
    }
    return render(request, "documents/verify.html", context)
