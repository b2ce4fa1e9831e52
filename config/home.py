"""CLIMATEFIT_HOME: the folder that holds the embedded database and the generated secret key."""

import os
import secrets
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured


def path() -> Path:
    """The folder's path. Does not create it."""
    if chosen := os.environ.get("CLIMATEFIT_HOME"):
        return Path(chosen).expanduser().resolve()
    data = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share"
    return Path(data, "climatefit").resolve()


def create() -> Path:
    with suppress(OSError):
        path().mkdir(mode=0o700, parents=True, exist_ok=True)
    if not (os.access(path(), os.W_OK | os.X_OK) and path().is_dir()):
        raise ImproperlyConfigured(
            f"Cannot write to {path()}. Set CLIMATEFIT_HOME to a folder of your own."
        )
    return path()


def key_is_given() -> bool:
    return bool(os.environ.get("SECRET_KEY"))


def secret_key() -> str:
    """SECRET_KEY, or else the generated key; empty until `ensure_secret_key` has run."""
    if key_is_given():
        return os.environ["SECRET_KEY"]
    with suppress(OSError):
        return (path() / "secret-key").read_text().strip()
    return ""


def ensure_secret_key() -> None:
    if not secret_key():
        # Never overwriting makes processes that start together agree on one key.
        with suppress(FileExistsError):
            _write_key(secrets.token_urlsafe(50), put_in_place=os.link)


def replace_secret_key(key: str) -> None:
    _write_key(key, put_in_place=os.replace)


def _write_key(key: str, put_in_place: Callable[[Path, Path], None]) -> None:
    with tempfile.TemporaryDirectory(dir=create()) as folder:
        draft = Path(folder, "draft")
        draft.touch(mode=0o600)
        with draft.open("w") as file:
            file.write(key)
            file.flush()
            os.fsync(file.fileno())
        put_in_place(draft, path() / "secret-key")
