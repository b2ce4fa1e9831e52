"""The forms that edit a user and choose a successor. The workflow validates again."""

from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label
from projects.accounts.forms import UserForm
from projects.accounts.models import User
from projects.accounts.roles import who_can
from projects.queries.holdings import Holdings
from projects.web.shared.forms import WorkflowForm, hint_with_mail
from projects.web.shared.merging import MergingForm

CHOOSE = _("Choose a successor.")
TOLD = _("They are told by mail.")


class EditUserForm(MergingForm, UserForm):
    pass


class SuccessorField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def __init__(self, label: Label, able: Q, but: User, **options: Any) -> None:
        people = User.objects.filter(able).exclude(pk=but.pk)
        errors = {"required": CHOOSE}
        super().__init__(people, label=label, empty_label="–", error_messages=errors, **options)

    def label_from_instance(self, obj: User) -> str:
        return f"{obj} ({obj.email})"


class SuccessorForm(WorkflowForm):
    def __init__(self, data: Any, administrator: User) -> None:
        super().__init__(data)
        self.fields["successor"] = SuccessorField(_("Successor"), who_can("write"), administrator)


class HandoverForm(WorkflowForm):
    """Asks for a successor, a next reviewer or both, according to what the person holds."""

    def __init__(self, data: Any, person: User, holdings: Holdings) -> None:
        super().__init__(data)
        self.holdings = holdings
        if any(not seat.is_review for seat in holdings.movable):
            hint = hint_with_mail(
                _("Becomes a member of the projects in this person's place."), TOLD
            )
            self.fields["successor"] = SuccessorField(
                _("Successor"), who_can("write"), person, help_text=hint, required=False
            )
        if any(seat.is_review for seat in holdings.movable):
            hint = hint_with_mail(_("Takes over this person's assigned and waiting reviews."), TOLD)
            self.fields["reviewer"] = SuccessorField(
                _("Next reviewer"), who_can("review"), person, help_text=hint, required=False
            )

    def clean(self) -> None:
        if not self.errors and not any(self.heirs().values()):
            self.add_error(next(iter(self.fields), None), CHOOSE)

    def heirs(self) -> dict[str, User | None]:
        return {name: self.cleaned_data.get(name) for name in ("successor", "reviewer")}


class DeactivationForm(HandoverForm):
    def __init__(self, data: Any, person: User, holdings: Holdings) -> None:
        super().__init__(data, person, holdings)
        if holdings.stranded:
            self.fields["later"] = forms.BooleanField(
                label=_("Deactivate now, and hand over later"),
                help_text=_("You can still hand the work over from this user's page."),
                required=False,
            )

    def clean(self) -> None:
        if self.errors or self.cleaned_data.get("later"):
            return
        needed = {"reviewer" if seat.is_review else "successor" for seat in self.holdings.stranded}
        for name, heir in self.heirs().items():
            if name in needed and heir is None:
                self.add_error(name, CHOOSE)
