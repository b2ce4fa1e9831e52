"""A project's timeline: who did what, and when."""

from typing import ClassVar, Self

from django.db import models
from django.utils import timezone
from django.utils.translation import pgettext_lazy

from projects.accounts.models import User
from projects.models.calculation import REVISION_JSON, Calculation
from projects.models.project import Project
from projects.models.revision import Revision
from projects.models.triggers import append_only


class Event(models.TextChoices):
    PROJECT_CREATED = "project_created", pgettext_lazy("event", "Project created")
    PROJECT_CHANGED = "project_changed", pgettext_lazy("event", "Project details changed")
    PEOPLE_CHANGED = "people_changed", pgettext_lazy("event", "Members or reviewers changed")
    ARCHIVED = "archived", pgettext_lazy("event", "Project archived")
    RESTORED = "restored", pgettext_lazy("event", "Project restored from the archive")
    CANCELLED = "cancelled", pgettext_lazy("event", "Project cancelled")
    REINSTATED = "reinstated", pgettext_lazy("event", "Project reinstated")
    REPLACED = "replaced", pgettext_lazy("event", "Replaced by a later phase")
    UNREPLACED = "unreplaced", pgettext_lazy("event", "No longer replaced by a later phase")
    PHASE_REQUESTED = "phase_requested", pgettext_lazy("event", "Link between phases requested")
    PHASE_DROPPED = "phase_dropped", pgettext_lazy("event", "Request declined or withdrawn")
    PHASE_LINKED = "phase_linked", pgettext_lazy("event", "Phases linked")
    PHASE_UNLINKED = "phase_unlinked", pgettext_lazy("event", "Link between phases undone")
    HANDED_OVER = "handed_over", pgettext_lazy("event", "Handed over to a successor")
    STARTED = "started", pgettext_lazy("event", "Calculation started")
    EDITED = "edited", pgettext_lazy("event", "Draft edited")
    RENAMED = "renamed", pgettext_lazy("event", "Calculation renamed")
    REPINNED = "repinned", pgettext_lazy("event", "Draft moved to other table editions")
    ADOPTED = "adopted", pgettext_lazy("event", "Alternative adopted")
    DELETED = "deleted", pgettext_lazy("event", "Draft deleted")
    SUBMITTED = "submitted", pgettext_lazy("event", "Submitted for review")
    WITHDRAWN = "withdrawn", pgettext_lazy("event", "Withdrawn")
    RETURNED = "returned", pgettext_lazy("event", "Returned")
    APPROVED = "approved", pgettext_lazy("event", "Approved")
    REVOKED = "revoked", pgettext_lazy("event", "Approval revoked")
    REOPENED = "reopened", pgettext_lazy("event", "Reopened for a new revision")
    DISCARDED = "discarded", pgettext_lazy("event", "Changes since approval discarded")
    COMMENTED = "commented", pgettext_lazy("event", "Comment made")
    REPLIED = "replied", pgettext_lazy("event", "Comment answered")
    RESOLVED = "resolved", pgettext_lazy("event", "Comment resolved")
    UNRESOLVED = "unresolved", pgettext_lazy("event", "Comment reopened")
    ATTACHED = "attached", pgettext_lazy("event", "Evidence attached")
    DETACHED = "detached", pgettext_lazy("event", "Evidence removed")


class AuditQuerySet(models.QuerySet["AuditEntry"]):
    def listed(self) -> Self:
        """Join the revisions, deferring their JSON fields."""
        heavy = (f"revision__{field}" for field in REVISION_JSON)
        return self.select_related("revision").defer(*heavy)

    def moving_totals(self) -> Self:
        """Filter to approvals and amendments, the entries that can explain a change in a total."""
        return self.filter(models.Q(event=Event.APPROVED) | models.Q(amendment=True))


class AuditEntry(models.Model):
    project = models.ForeignKey(Project, models.PROTECT, related_name="timeline", db_index=False)
    # No constraint: the entries of a deleted draft stay, and `subject` still names it.
    calculation = models.ForeignKey(
        Calculation,
        models.DO_NOTHING,
        null=True,
        blank=True,
        db_constraint=False,
        related_name="timeline",
    )
    subject = models.TextField(blank=True)
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, blank=True, related_name="+")
    event = models.CharField(max_length=30, choices=Event)
    about = models.JSONField(null=True, blank=True)  # such as an input's name, in both languages
    comment = models.TextField(blank=True)
    changes = models.JSONField(default=list)  # of comparison.schema.Change
    # Changed fields, as {name: [old, new]}. Another project is stored here by id, never by name:
    # show entries through `queries.timeline.as_read_by`.
    values = models.JSONField(default=dict)
    # The project in which the actor acted, if it is another one.
    source = models.ForeignKey(Project, models.PROTECT, null=True, blank=True, related_name="+")
    # It changed what approved figures count for, without a review. `comment` is the reason.
    amendment = models.BooleanField(default=False)
    actor = models.ForeignKey(User, models.PROTECT, related_name="+")
    actor_name = models.TextField()  # as it was then
    at = models.DateTimeField(default=timezone.now)

    objects: ClassVar = AuditQuerySet.as_manager()

    class Meta:
        ordering = ("-id",)
        indexes = (models.Index(name="audit_timeline", fields=["project", "-id"]),)
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.actor_name}: {self.get_event_display()}"
