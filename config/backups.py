"""A backup is a zip file: the database as SQL, a manifest, and the generated secret key.

Evidence and PDFs live in the database. The key is there because it encrypts the secrets of
two-step sign-in; one given as SECRET_KEY is the operator's to keep, and is left out.
"""

import json
import os
import tempfile
import zipfile
import zlib
from pathlib import Path
from typing import TypedDict

from django.conf import settings
from django.contrib.auth import get_user_model
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone
from django.utils.crypto import salted_hmac

from config import home
from config.postgres import dump, pooling

MANIFEST, DATABASE, KEY = "manifest.json", "database.sql", "secret-key"


class BackupError(Exception):
    """A backup or restore was refused before it changed anything."""


class Manifest(TypedDict):
    made_at: str
    migrations: list[str]
    key_fingerprint: str


def create(target: Path) -> None:
    """Write a backup atomically, readable only by its owner."""
    pooling.refuse_transaction_pooling()
    applied = MigrationLoader(connection).applied_migrations
    if not applied:
        raise BackupError("The database is empty. Check CLIMATEFIT_HOME or DATABASE_URL.")
    manifest = Manifest(
        made_at=timezone.localtime().isoformat(timespec="seconds"),
        migrations=sorted(".".join(name) for name in applied),
        key_fingerprint=_fingerprint(settings.SECRET_KEY),
    )
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".backup-") as folder:
        draft = Path(folder, "draft")
        draft.touch(mode=0o600)
        with draft.open("wb") as file:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
                archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
                if not home.key_is_given():
                    archive.writestr(KEY, settings.SECRET_KEY)
                with archive.open(DATABASE, "w", force_zip64=True) as sql:
                    dump.write(sql)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)


def restore(source: Path, *, replace: bool) -> Manifest:
    pooling.refuse_transaction_pooling()
    try:
        with zipfile.ZipFile(source) as archive:
            if not {MANIFEST, DATABASE} <= set(archive.namelist()) or archive.testzip():
                raise zipfile.BadZipFile
            manifest: Manifest = json.loads(archive.read(MANIFEST))
            _check_release(manifest)
            _check_destination(replace=replace)
            with archive.open(DATABASE) as sql:
                dump.load(sql)
            if KEY in archive.namelist() and not home.key_is_given():
                home.replace_secret_key(archive.read(KEY).decode())
    except (zipfile.BadZipFile, zlib.error, json.JSONDecodeError, KeyError) as error:
        raise BackupError(f"{source} is damaged, or is not a climatefit backup.") from error
    return manifest


def key_fits(manifest: Manifest) -> bool:
    keys = [home.secret_key(), *settings.SECRET_KEY_FALLBACKS]
    return manifest["key_fingerprint"] in map(_fingerprint, keys)


def _fingerprint(key: str) -> str:
    return salted_hmac(__name__, "", secret=key, algorithm="sha256").hexdigest()[:16]


def _check_release(manifest: Manifest) -> None:
    known = {".".join(name) for name in MigrationLoader(None).disk_migrations}
    if unknown := sorted(set(manifest["migrations"]) - known):
        raise BackupError(
            f"The backup is from a newer release (it has {unknown[0]}). Upgrade climatefit first."
        )


def _check_destination(*, replace: bool) -> None:
    users = get_user_model()
    migrated = users._meta.db_table in connection.introspection.table_names()
    if migrated and users.objects.exists() and not replace:
        raise BackupError(
            "The database already holds data. Back it up, then add --replace to overwrite it."
        )
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database()"
            " AND backend_type = 'client backend' AND pid <> pg_backend_pid()"
        )
        if cursor.fetchone()[0]:
            raise BackupError("The database is in use. Stop the application first.")
