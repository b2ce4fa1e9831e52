"""Every write to projects and calculations: one function, transaction and permission rule each.

Pages and the API share these. Each takes the acting user first, reloads its object under a lock
and returns the reloaded object. They raise the exceptions of `projects.errors`, or ValidationError.
"""

from projects.queries.drafts import calculate_draft
from projects.workflow.closing import close_year
from projects.workflow.decisions import approve, return_for_correction, withdraw
from projects.workflow.drafts import (
    adopt_alternative,
    create_calculation,
    delete_draft,
    discard_changes,
    reopen,
    repin,
    save_draft,
)
from projects.workflow.phases import accept_later_phase, unlink_phases
from projects.workflow.projects import (
    archive_project,
    create_project,
    create_project_once,
    restore_project,
    set_people,
    update_project,
)
from projects.workflow.retractions import cancel_project, reinstate_project, revoke
from projects.workflow.submission import reason_key, submit

work_out = calculate_draft
"""The name of `calculate_draft` in release 1.0.0."""

__all__ = [
    "accept_later_phase",
    "adopt_alternative",
    "approve",
    "archive_project",
    "calculate_draft",
    "cancel_project",
    "close_year",
    "create_calculation",
    "create_project",
    "create_project_once",
    "delete_draft",
    "discard_changes",
    "reason_key",
    "reinstate_project",
    "reopen",
    "repin",
    "restore_project",
    "return_for_correction",
    "revoke",
    "save_draft",
    "set_people",
    "submit",
    "unlink_phases",
    "update_project",
    "withdraw",
    "work_out",
]
