"""The JSON that revisions store beside the engine's record: its types, and how it is built.

It is stored permanently: add optional keys only, and never change a key's meaning.
"""

import json
from hashlib import sha256
from typing import Any, TypedDict, cast

from django.utils.functional import lazy

from methodologies.engine.core.text import Bilingual, to_bilingual
from methodologies.engine.schema import Record
from projects.accounts.models import User
from projects.models.calculation import Calculation
from projects.models.project import Project, detail_fields


class Particulars(TypedDict):
    """`Revision.particulars`: the project and the people as they were on submission.

    Every revision has these keys. A project field added since is present in newer ones only.
    """

    project: str
    country: str
    country_name: Bilingual
    reference: str
    assistance: str
    assistance_name: Bilingual
    fiscal_year: int
    description: str
    confidential: bool
    title: str
    alternative_to: str | None  # that calculation's title
    evaluates: str | None  # the appraisal revision's fingerprint
    authors: list[str]
    submitted_by: str


class Reason(TypedDict):
    """An item of `Revision.reasons`: a warning or unmet condition, with its justification."""

    input: str
    code: str
    message: Bilingual
    reason: str


class EvidenceDigest(TypedDict):
    """An item of `Revision.evidence`: a file that was attached on submission."""

    id: int
    input: str  # a path, or "" for the whole calculation
    label: Bilingual | None  # of the input that it was attached to
    name: str
    size: int
    sha256: str


def project_snapshot(project: Project) -> dict[str, Any]:
    """The project's details as JSON. A field with choices also gets its label, as `FIELD_name`."""
    snapshot: dict[str, Any] = {}
    for field in detail_fields():
        value = getattr(project, field.name)
        is_json = value is None or isinstance(value, str | int | float)
        snapshot[field.name] = value if is_json else field.value_to_string(project)
        if field.name == "country":
            snapshot["country_name"] = project.country_names()
        elif field.choices and value is not None:
            label = lazy(getattr(project, f"get_{field.name}_display"), str)()
            snapshot[f"{field.name}_name"] = to_bilingual(label)
    snapshot["project"] = snapshot.pop("name")
    return snapshot


def revision_snapshot(submitter: User, calculation: Calculation) -> Particulars:
    snapshot = project_snapshot(calculation.project) | {
        "title": calculation.title,
        "alternative_to": calculation.alternative_to.title if calculation.alternative_to else None,
        "evaluates": calculation.evaluates.fingerprint if calculation.evaluates else None,
        "authors": [str(author) for author in calculation.authors.all()],
        "submitted_by": str(submitter),
    }
    return cast("Particulars", snapshot)


def inputs_digest(record: Record) -> str:
    """SHA-256 of a record's sheet key and typed figures, ignoring notes, choices and text."""
    figures = sorted(
        (each["path"], each["unit"], json.loads(json.dumps(each["value"]), parse_int=float))
        for each in record["inputs"]
        if each["origin"] == "typed" and each["kind"] not in ("choice", "text")
    )
    return sha256(json.dumps([record["sheet"]["key"], figures]).encode()).hexdigest()
