"""Request counts for rate limiting, shared by all processes through the database."""

from django.db import connection, models

_COUNT = """
    INSERT INTO config_requestcount AS old (client, minute, requests) VALUES (%s, %s, 1)
    ON CONFLICT (client) DO UPDATE SET
        minute = excluded.minute,
        requests = CASE WHEN old.minute = excluded.minute THEN old.requests + 1 ELSE 1 END
    RETURNING requests
"""


class RequestCount(models.Model):
    """The table is unlogged, so a count costs one statement and no write to disk."""

    client = models.TextField(primary_key=True)
    minute = models.BigIntegerField()
    requests = models.IntegerField()

    def __str__(self) -> str:
        return self.client

    @classmethod
    def add(cls, client: str, minute: int) -> int:
        """Count one request, and give the client's total in this minute."""
        with connection.cursor() as cursor:
            cursor.execute(_COUNT, [client, minute])
            requests: int = cursor.fetchone()[0]
        if requests == 1:
            cls.objects.filter(minute__lt=minute - 1).delete()
        return requests
