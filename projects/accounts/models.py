"""Users, the log of what was done to their accounts, and forms kept over an expired session."""

from typing import Any, ClassVar
from urllib.parse import parse_qsl

import pgtrigger
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from projects.accounts.roles import DEFAULT_ROLE, Role, RoleHolder


class Language(models.TextChoices):
    JAPANESE = "ja", "日本語"
    ENGLISH = "en", "English"


class UserManager(BaseUserManager["User"]):
    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        """Without a password, the user signs in by single sign-on or sets one from a link."""
        user = self.model(email=email.strip().lower(), **fields)
        user.set_password(password)
        user.save(using=self._db)
        return user

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").lower())


class User(RoleHolder, AbstractBaseUser):
    """A person's account. It is deactivated and never deleted, because records refer to it."""

    email = models.EmailField(_("E-mail address"), unique=True)
    full_name = models.CharField(_("Full name"), max_length=150)
    role = models.CharField(_("Role"), max_length=20, choices=Role, default=DEFAULT_ROLE)
    language = models.CharField(
        _("Language"), max_length=2, choices=Language, default=Language.JAPANESE
    )
    is_active = models.BooleanField(default=True)
    date_joined = models.DateTimeField(default=timezone.now)
    # Sessions that began before this moment no longer count.
    sessions_ended_at = models.DateTimeField(null=True, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"
    REQUIRED_FIELDS: ClassVar[list[str]] = ["full_name"]

    class Meta:
        ordering = ("full_name", "pk")
        constraints = (
            models.CheckConstraint(
                name="user_email_is_lower_case", condition=models.Q(email=Lower("email"))
            ),
            models.CheckConstraint(
                name="user_role_is_known", condition=models.Q(role__in=Role.values)
            ),
        )
        triggers = (pgtrigger.Protect(name="never_deleted", operation=pgtrigger.Delete),)

    def __str__(self) -> str:
        return self.full_name or self.email

    @property
    def is_invited(self) -> bool:
        """Whether the user has yet to accept the invitation, by password or single sign-on."""
        return self.is_active and self.last_login is None and not self.has_usable_password()


class AccountEvent(models.Model):
    """One act on an account. PostgreSQL refuses to change or delete it."""

    class Action(models.TextChoices):
        INVITED = "invited", pgettext_lazy("account event", "Invited")
        INVITED_AGAIN = "invited_again", pgettext_lazy("account event", "Invitation sent again")
        RENAMED = "renamed", pgettext_lazy("account event", "Name changed")
        ROLE_CHANGED = "role_changed", pgettext_lazy("account event", "Role changed")
        DEACTIVATED = "deactivated", pgettext_lazy("account event", "Deactivated")
        REACTIVATED = "reactivated", pgettext_lazy("account event", "Reactivated")
        TWO_STEP_RESET = "two_step_reset", pgettext_lazy("account event", "Two-step sign-in reset")
        RECOVERED = "recovered", pgettext_lazy("account event", "Recovery link issued")
        HANDED_OVER = "handed_over", pgettext_lazy("account event", "Work handed over to")
        NAMED_SUCCESSOR = (
            "named_successor",
            pgettext_lazy("account event", "Named as successor in a confidential project"),
        )
        FIRST_ADMINISTRATOR = (
            "first_administrator",
            pgettext_lazy("account event", "Created as the first administrator"),
        )

    user = models.ForeignKey(User, models.PROTECT, related_name="account_events")
    # None for a command that was run on the server.
    actor = models.ForeignKey(User, models.PROTECT, related_name="+", null=True)
    action = models.CharField(max_length=30, choices=Action)
    before = models.CharField(max_length=150, blank=True)
    after = models.CharField(max_length=150, blank=True)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)
        triggers = (
            pgtrigger.Protect(name="append_only", operation=pgtrigger.Update | pgtrigger.Delete),
        )

    def __str__(self) -> str:
        return f"{self.user}: {self.get_action_display()}"

    @property
    def change(self) -> str:
        if not self.after:
            return ""
        values = [value for value in (self.before, self.after) if value]
        if self.action not in (self.Action.RENAMED, self.Action.HANDED_OVER):
            values = [str(Role(value).label) for value in values]
        return " → ".join(values)


class KeptForm(models.Model):
    """A form that was sent after its author's session had expired. Only they get it back."""

    user = models.ForeignKey(User, models.PROTECT, related_name="kept_forms")
    address = models.TextField()
    # URL-encoded, which also lets PostgreSQL hold a NUL.
    encoded_fields = models.TextField()
    had_files = models.BooleanField()
    kept_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.address

    @property
    def fields(self) -> list[tuple[str, str]]:
        return parse_qsl(self.encoded_fields, keep_blank_values=True)
