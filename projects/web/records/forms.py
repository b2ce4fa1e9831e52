"""The forms of a project, a submission and a decision. The workflow validates again."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.db.models import Q
from django.forms import model_to_dict
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.core.header import COUNTRY
from methodologies.engine.core.text import Label, localized
from methodologies.engine.schema import MessageRecord
from methodologies.forms.countries import CountryField
from projects.accounts.models import User
from projects.accounts.roles import who_can
from projects.models import Assistance, Project, Revision
from projects.models.project import DETAIL_FIELDS
from projects.pdf.characters import validate_printable
from projects.queries.closing.reports import closed_years
from projects.states import Action
from projects.web.shared.forms import (
    FiscalYearField,
    LockedForm,
    PercentField,
    WorkflowForm,
    hint_with_mail,
    long_text,
    reason_field,
)
from projects.web.shared.merging import MergingForm
from projects.workflow import reason_key
from projects.workflow.cleaning import clean_details


def _without_max_length(field: Any, **options: Any) -> Any:
    """Drop `maxlength`, at which browsers silently cut pastes. The model checks the length."""
    if field.max_length and not field.choices:
        options["max_length"] = None
    return field.formfield(**options)


class ProjectForm(LockedForm, forms.ModelForm):  # type: ignore[type-arg]
    """Never call `save()`: pass `details()` to the workflow, which checks and logs the change."""

    country = CountryField(
        label=_("Country"),
        help_text=COUNTRY.hint,
    )
    assistance = forms.ChoiceField(
        label=_("Type of assistance"),
        choices=Assistance.choices,
        initial=Assistance.LOAN,
        widget=forms.RadioSelect,
    )
    fiscal_year = FiscalYearField(
        label=_("Fiscal year"), help_text=_("The portfolio counts the project in this year.")
    )

    jica_share = PercentField(
        label=_("JICA's share of the cost (%)"),
        help_text=_(
            "The portfolio also shows this share of the reduction. "
            "Type 60, or a sum such as =30/50*100."
        ),
        required=False,
    )

    class Meta:
        model = Project
        fields = DETAIL_FIELDS
        formfield_callback = _without_max_length
        widgets = {"description": forms.Textarea(attrs={"rows": 4})}
        help_texts = {
            "reference": _("The loan agreement or project number, if there is one yet."),
            "description": _("It is printed in the PDF."),
            "confidential": _(
                "Only its members and assigned reviewers can see a confidential project."
            ),
        }

    def clean(self) -> None:
        # Before the model checks lengths, so that a line break counts as one character.
        with self.showing_refusals():
            self.cleaned_data |= clean_details(self.details())

    def details(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if name in DETAIL_FIELDS}


class EditProjectForm(MergingForm, ProjectForm):
    """Once figures are approved, asks for a reason and says what a change would not reach."""

    def __init__(self, data: Any, project: Project) -> None:
        super().__init__(data, initial=model_to_dict(project, [*DETAIL_FIELDS, "lock"]))
        if not project.has_approved_figures():
            return
        hint = _(
            "Needed for a change of fiscal year, country, assistance, share or confidentiality."
        )
        self.fields["reason"] = reason_field(hint, required=False)
        self.fields["country"].help_text = _(
            "Approved figures move to the new country's total, but keep the old country's "
            "defaults, such as its grid factor, until they are revised."
        )
        if years := closed_years():
            self.fields["fiscal_year"].help_text = _(
                "These years are closed: %(years)s. If you move the project into or out of one, "
                "its report stays as it is until the climate office restates it."
            ) % {"years": ", ".join(map(str, years))}


class PeopleField(forms.ModelMultipleChoiceField):  # type: ignore[type-arg]
    widget = forms.CheckboxSelectMultiple

    def label_from_instance(self, obj: User) -> str:
        label = f"{obj} ({obj.email})"
        return label if obj.is_active else f"{label} – {pgettext_lazy('person', 'deactivated')}"


class PeopleForm(MergingForm, LockedForm):
    def __init__(self, data: Any, project: Project) -> None:
        super().__init__(data, initial={"lock": project.lock})
        self._offer(
            "members",
            _("Members"),
            _("Members edit the project and its calculations, and submit them."),
            list(project.members.all()),
            who_can("write"),
        )
        self._offer(
            "reviewers",
            _("Assigned reviewers"),
            hint_with_mail(
                _("A confidential project needs one, since other reviewers cannot see it."),
                _(
                    "They are notified of each submission. "
                    "If nobody is assigned, all reviewers are notified."
                ),
            ),
            list(project.reviewers.all()),
            who_can("review"),
        )

    def _offer(self, name: str, label: Label, hint: Label, chosen: list[User], who: Q) -> None:
        is_chosen = Q(pk__in=[person.pk for person in chosen])
        people = User.objects.filter(who | is_chosen).alias(chosen=is_chosen)
        self.fields[name] = PeopleField(
            people.order_by("-chosen", "full_name") if chosen else people,
            label=label,
            help_text=hint,
            initial=chosen,
            required=False,
        )


class SubmitForm(LockedForm):
    note = long_text(
        _("Note to the reviewer"),
        _("Optional. After a return, say what you corrected."),
        required=False,
    )

    def __init__(
        self, data: Any, lock: int, warnings: Sequence[MessageRecord], earlier: Revision | None
    ) -> None:
        """Prefill each reason from the previous revision if its warning's text is unchanged."""
        super().__init__(data, initial={"lock": lock})
        offered = (
            {old["message"]["en"]: old["reason"] for old in earlier.reasons} if earlier else {}
        )
        grouped: dict[str, list[MessageRecord]] = {}
        for warning in warnings:
            grouped.setdefault(reason_key(warning["input"], warning["code"]), []).append(warning)
        self.reason_keys = list(grouped)
        for key, group in grouped.items():
            self.fields[key] = long_text(
                " ".join(localized(warning["message"]) for warning in group),
                rows=2,
                initial=offered.get(group[0]["message"]["en"]),
                error_messages={"required": _("Explain why this is acceptable.")},
            )
        for key in ("note", *self.reason_keys):
            self.fields[key].validators = [*self.fields[key].validators, validate_printable]

    def reason_fields(self) -> list[forms.BoundField]:
        return [self[key] for key in self.reason_keys]

    def reasons(self) -> dict[str, str]:
        return {key: self.cleaned_data[key] for key in self.reason_keys}


class DecisionForm(WorkflowForm):
    action = forms.ChoiceField(choices=[(name, name) for name in (Action.APPROVE, Action.RETURN)])
    comment = long_text(
        pgettext_lazy("decision", "Comment"),
        _("Required for a return. A comment on an approval is stored with it permanently."),
        rows=4,
        required=False,
    )
