"""Publishing an edition of a table, whether shipped or uploaded by an administrator."""

import hashlib
import json
from dataclasses import dataclass, field

from django.db import connection, transaction

from methodologies.engine.core.tables import Edition, Table
from methodologies.engine.core.text import to_bilingual
from methodologies.factors.editions import current_editions
from methodologies.factors.models import FactorEdition
from methodologies.factors.shipped import shipped_editions

_ID_HEX_DIGITS = 13  # 52 bits, which any reader of JSON keeps exact


def lock_editions() -> None:
    """Make other publishers wait until this transaction ends. Readers do not wait."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(hashtext('factor editions'))")


def fingerprint(edition: Edition) -> str:
    """A digest of an edition's credit and rows."""
    credit = [to_bilingual(edition.publisher), to_bilingual(edition.publication)]
    return _digest([edition.table.key, credit, edition.rows])


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def credit_fields(edition: Edition) -> dict[str, str]:
    """An edition's publisher and publication as the models store them."""
    publisher, publication = to_bilingual(edition.publisher), to_bilingual(edition.publication)
    return {
        "publisher_en": publisher["en"],
        "publisher_ja": publisher["ja"],
        "publication_en": publication["en"],
        "publication_ja": publication["ja"],
    }


@transaction.atomic
def add_edition(edition: Edition) -> FactorEdition:
    """Store an edition as its table's current one. A duplicate name gets a number appended."""
    lock_editions()
    key = edition.table.key
    names = list(FactorEdition.objects.filter(table_key=key).values_list("name", flat=True))
    number = len(names) + 1
    name = f"{edition.name} ({number})" if edition.name in names else edition.name
    content = fingerprint(edition)
    return FactorEdition.objects.create(
        id=int(_digest([content, name])[:_ID_HEX_DIGITS], 16),
        table_key=key,
        number=number,
        name=name,
        rows=edition.rows,
        fingerprint=content,
        shipped=content == fingerprint(shipped_editions()[key]),
        **credit_fields(edition),
    )


def waiting_shipped_edition(table: Table) -> Edition | None:
    """The edition that this release ships, if it has not been published here."""
    edition = shipped_editions()[table.key]
    known = FactorEdition.objects.filter(fingerprint=fingerprint(edition)).exists()
    return None if known else edition


@dataclass
class Loaded:
    added: list[Edition] = field(default_factory=list)
    held_back: list[Edition] = field(default_factory=list)


@transaction.atomic
def load_shipped() -> Loaded:
    """Publish each shipped edition that is new, unless it would displace an administrator's."""
    lock_editions()
    known = set(FactorEdition.objects.values_list("fingerprint", flat=True))
    customised = {stored.table_key for stored in current_editions() if not stored.shipped}
    loaded = Loaded()
    for key, edition in shipped_editions().items():
        if fingerprint(edition) in known:
            continue
        if key in customised:
            loaded.held_back.append(edition)
        else:
            add_edition(edition)
            loaded.added.append(edition)
    return loaded
