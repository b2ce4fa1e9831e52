from django.db import models
from django.utils import timezone

from projects.accounts.models import User


class Token(models.Model):
    """A personal API token. Only the secret's digest is stored, so it is shown just once."""

    user = models.ForeignKey(User, models.PROTECT, related_name="api_tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()
    last_used_on = models.DateField(null=True)
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.name

    @property
    def is_revoked(self) -> bool:
        """True if revoked directly, or if all the owner's sessions have since been ended."""
        ended_at = self.user.sessions_ended_at
        return bool(self.revoked_at or (ended_at and self.created_at <= ended_at))

    @property
    def is_valid(self) -> bool:
        return self.user.can.read and not self.is_revoked and timezone.now() < self.expires_at
