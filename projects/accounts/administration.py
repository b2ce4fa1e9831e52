"""Every change to an account: one function, one transaction, one entry in the log."""

from allauth.mfa.models import Authenticator
from allauth.socialaccount.models import SocialAccount
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from projects.accounts import links, mail
from projects.accounts.models import AccountEvent, User
from projects.accounts.roles import FIRST_USER_ROLE, who_can

Action = AccountEvent.Action

TWO_STEP_RESET_NOTICE = gettext_lazy("An administrator has reset your two-step sign-in.")


def require_administrator(user: object) -> User:
    if not (isinstance(user, User) and user.can.manage_users):
        raise PermissionDenied(_("Only an administrator can manage users."))
    return user


@transaction.atomic
def invite(actor: User, *, email: str, full_name: str, role: str, language: str) -> User:
    begin(actor)
    user = _create(email, None, full_name=full_name, role=role, language=language)
    _log(actor, user, Action.INVITED, after=role)
    return user


@transaction.atomic
def invite_again(actor: User, user: User) -> None:
    begin(actor, user)
    if not user.is_invited:
        raise ValidationError(_("This user has no open invitation."))
    user.set_unusable_password()  # A new random value, which voids the earlier link.
    user.save(update_fields=["password"])
    _log(actor, user, Action.INVITED_AGAIN)


@transaction.atomic
def update(actor: User, user: User, *, full_name: str, role: str) -> None:
    begin(actor, user)
    if role != user.role:
        _require_another_administrator(user)
        _log(actor, user, Action.ROLE_CHANGED, before=user.role, after=role)
    if full_name != user.full_name:
        _log(actor, user, Action.RENAMED, before=user.full_name, after=full_name)
    user.full_name, user.role = full_name, role
    user.save(update_fields=["full_name", "role"])


@transaction.atomic
def deactivate(actor: User, user: User) -> None:
    begin(actor, user)
    if not user.is_active:
        return
    _require_another_administrator(user)
    if user.is_invited:
        user.set_unusable_password()  # The link stays void, even after reactivation.
    user.is_active, user.sessions_ended_at = False, timezone.now()
    user.save(update_fields=["is_active", "sessions_ended_at", "password"])
    SocialAccount.objects.filter(user=user).delete()
    _log(actor, user, Action.DEACTIVATED)


@transaction.atomic
def reactivate(actor: User, user: User) -> None:
    begin(actor, user)
    if user.is_active:
        return
    # A sign-in that was waiting for its two-step code may have begun a session since.
    user.is_active, user.sessions_ended_at = True, timezone.now()
    user.save(update_fields=["is_active", "sessions_ended_at"])
    _log(actor, user, Action.REACTIVATED)


@transaction.atomic
def reset_two_step(actor: User, user: User) -> None:
    begin(actor, user)
    _remove_two_step(user)
    _log(actor, user, Action.TWO_STEP_RESET)
    transaction.on_commit(lambda: mail.send_notice(user, TWO_STEP_RESET_NOTICE))


@transaction.atomic
def recover(user: User) -> str:
    """Recover an account from the command line. Returns a link that sets a password."""
    _remove_two_step(user)
    _log(None, user, Action.RECOVERED)
    return links.password_reset_link(user)


@transaction.atomic
def create_first_administrator(*, email: str, full_name: str, password: str, language: str) -> User:
    _lock_accounts()
    if links.has_administrator():
        raise ValidationError(_("There is an administrator already."))
    user = _create(email, password, full_name=full_name, role=FIRST_USER_ROLE, language=language)
    _log(user, user, Action.FIRST_ADMINISTRATOR)
    return user


def log_handover(actor: User, user: User | None, successor: User) -> None:
    """Log a handover. `user` is None if the project was confidential and had no active member."""
    if user:
        _log(actor, user, Action.HANDED_OVER, after=str(successor)[:150])
    else:
        _log(actor, successor, Action.NAMED_SUCCESSOR)


def _lock_accounts() -> None:
    """Serialise account changes, or two administrators could each remove the other."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(hashtext('account administration'))")


def begin(actor: User, *users: User) -> None:
    """Lock the accounts until the commit, reload these, and require an administrator."""
    _lock_accounts()
    for user in (actor, *users):
        user.refresh_from_db()
    require_administrator(actor)


def _create(email: str, password: str | None, **fields: str) -> User:
    if User.objects.filter(email=email.lower()).exists():
        raise ValidationError({"email": _("A user with this e-mail address exists already.")})
    return User.objects.create_user(email, password, **fields)


def _require_another_administrator(user: User) -> None:
    if not user.can.manage_users:
        return
    others = User.objects.filter(who_can("manage_users")).exclude(pk=user.pk)
    if all(other.is_invited for other in others):
        raise ValidationError(
            _("This is the last administrator who can sign in. Appoint another one first.")
        )


def _remove_two_step(user: User) -> None:
    Authenticator.objects.filter(user=user).delete()
    user.sessions_ended_at = timezone.now()
    user.save(update_fields=["sessions_ended_at"])


def _log(actor: User | None, user: User, action: str, before: str = "", after: str = "") -> None:
    AccountEvent.objects.create(actor=actor, user=user, action=action, before=before, after=after)
