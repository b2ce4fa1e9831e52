"""The input and output of jobs. A job's arguments are logged, so they hold only row ids."""

from uuid import uuid4

from django.db import models
from django.utils import timezone


class Download(models.Model):
    """A file that a request is waiting for: `maker(*arguments)`, called in `language`."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    maker = models.CharField(max_length=200)
    arguments = models.JSONField()
    language = models.CharField(max_length=10)
    content = models.BinaryField(null=True)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.maker}{tuple(self.arguments)}"


class OutgoingMail(models.Model):
    """A message that has not been delivered yet."""

    to = models.JSONField()
    subject = models.TextField()
    body = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return ", ".join(self.to)
