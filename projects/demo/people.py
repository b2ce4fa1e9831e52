"""A demo account for each role, and passwords that can be printed again without being stored."""

from base64 import b32encode

from django.db.models import QuerySet
from django.utils.crypto import salted_hmac

from projects.accounts.models import Language, User
from projects.accounts.roles import Role

# The .example domain is reserved, so no real person has one of these addresses.
ADDRESSES = {role: f"{role}@demo.example" for role in Role}


def demo_users() -> QuerySet[User]:
    return User.objects.filter(email__in=ADDRESSES.values()).order_by("pk")


def create_demo_users() -> dict[Role, User]:
    """Create those that are missing: a demo loaded by an earlier version has fewer roles."""
    existing = {user.email: user for user in demo_users()}
    return {role: existing.get(email) or _create(role) for role, email in ADDRESSES.items()}


def _create(role: Role) -> User:
    user = User.objects.create_user(
        ADDRESSES[role], full_name=f"Demo {role.title()}", role=role, language=Language.ENGLISH
    )
    user.set_password(first_password(user))
    user.save()
    return user


def first_password(user: User) -> str:
    """An 80-bit password derived from the secret key and the user's row."""
    seed = f"{user.email} {user.date_joined.timestamp()}"
    digest = salted_hmac(__name__, seed, algorithm="sha256").digest()
    letters = b32encode(digest[:10]).decode().lower()
    return "-".join(letters[start : start + 4] for start in range(0, len(letters), 4))
