"""PostgreSQL triggers that protect records from updates and deletes by any client."""

import pgtrigger


def never_truncated() -> pgtrigger.Trigger:
    return pgtrigger.Trigger(
        name="no_truncate",
        when=pgtrigger.Before,
        operation=pgtrigger.Truncate,
        level=pgtrigger.Statement,
        func="RAISE EXCEPTION 'Cannot truncate the % table', TG_TABLE_NAME;",
    )


def never_removed() -> tuple[pgtrigger.Trigger, ...]:
    return pgtrigger.Protect(name="no_delete", operation=pgtrigger.Delete), never_truncated()


def append_only() -> tuple[pgtrigger.Trigger, ...]:
    return (pgtrigger.Protect(name="no_update", operation=pgtrigger.Update), *never_removed())
