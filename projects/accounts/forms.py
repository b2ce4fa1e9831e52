"""Inviting, editing and finding users, and setting up an account."""

from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from projects.accounts.models import Language, User
from projects.accounts.roles import DEFAULT_ROLE, ROLES_EXPLAINED, Role
from projects.accounts.sign_in_forms import EmailField, NewPasswordForm


class UserForm(forms.Form):
    full_name = forms.CharField(label=_("Full name"), max_length=150)
    role = forms.ChoiceField(
        label=_("Role"),
        choices=Role.choices,
        initial=DEFAULT_ROLE,
        widget=forms.RadioSelect,
        help_text=ROLES_EXPLAINED,
    )


class InvitationForm(UserForm):
    email = EmailField("off")
    language = forms.ChoiceField(
        label=_("Language"),
        choices=Language.choices,
        widget=forms.RadioSelect,
        help_text=_("For the invitation and later mail. They can change it."),
    )
    field_order = ("email", "full_name", "role", "language")


class AcceptInvitationForm(NewPasswordForm):
    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user


class FirstAdministratorForm(NewPasswordForm):
    full_name = forms.CharField(
        label=_("Full name"), max_length=150, widget=forms.TextInput({"autocomplete": "name"})
    )
    email = EmailField()
    field_order = ("full_name", "email")

    def password_owner(self) -> User:
        typed = self.cleaned_data
        return User(email=typed.get("email", ""), full_name=typed.get("full_name", ""))


class UserFilterForm(forms.Form):
    q = forms.CharField(label=_("Name or e-mail address"), required=False, max_length=254)
    role = forms.ChoiceField(
        label=_("Role"),
        required=False,
        choices=[("", pgettext_lazy("roles", "All")), *Role.choices],
    )

    def users(self) -> QuerySet[User]:
        users = User.objects.order_by("-is_active", "full_name", "pk")
        if not self.is_valid():
            return users.none()
        for word in self.cleaned_data["q"].split():
            users = users.filter(Q(full_name__icontains=word) | Q(email__icontains=word))
        role = self.cleaned_data["role"]
        return users.filter(role=role) if role else users
