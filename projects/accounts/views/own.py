"""Self-service views: language and kept forms."""

from django.contrib.auth.decorators import login_not_required, login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST
from django.views.i18n import set_language

from projects.accounts import kept_forms
from projects.accounts.models import Language, User


@login_not_required
@require_POST
def language(request: HttpRequest) -> HttpResponse:
    """Sets the language of this browser, and of the user's mail."""
    chosen = request.POST.get("language")
    if isinstance(request.user, User) and chosen in Language.values:
        User.objects.filter(pk=request.user.pk).update(language=chosen)
    return set_language(request)


@login_required
def kept_form_list(request: HttpRequest) -> HttpResponse:
    assert isinstance(request.user, User)
    if request.method == "POST":
        # The middleware forgets any kept form that is named in an accepted POST.
        return redirect("accounts:kept_forms")
    context = {"kept_forms": kept_forms.waiting_for(request.user)}
    return render(request, "accounts/kept_forms.html", context)
