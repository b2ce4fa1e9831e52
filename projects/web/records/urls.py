from django.urls import path

from projects.web.records import (
    alternatives,
    calculation,
    check,
    home,
    lists,
    phases,
    project,
    retractions,
    revision,
)

app_name = "projects"

urlpatterns = [
    path("", home.home, name="home"),
    path("queue/", lists.queue, name="queue"),
    path("projects/", lists.projects, name="list"),
    path("projects/new/", project.create, name="create"),
    path("projects/<int:pk>/", project.detail, name="detail"),
    path("projects/<int:pk>/edit/", project.edit, name="edit"),
    path("projects/<int:pk>/people/", project.people, name="people"),
    path("projects/<int:pk>/timeline/", lists.timeline, name="timeline"),
    path("projects/<int:pk>/archive/", project.archive, name="archive"),
    path("projects/<int:pk>/restore/", project.restore, name="restore"),
    path("projects/<int:pk>/cancel/", retractions.cancel, name="cancel"),
    path("projects/<int:pk>/reinstate/", retractions.reinstate, name="reinstate"),
    path("projects/<int:pk>/earlier-phase/", phases.name_earlier, name="earlier_phase"),
    path("projects/<int:pk>/phases/<int:other>/accept/", phases.accept, name="accept_phase"),
    path("projects/<int:pk>/phases/<int:other>/unlink/", phases.unlink, name="unlink_phase"),
    path("calculations/<int:pk>/", calculation.detail, name="calculation"),
    path("calculations/<int:pk>/alternatives/", alternatives.compare, name="alternatives"),
    path("calculations/<int:pk>/check/", check.check, name="check"),
    path("calculations/<int:pk>/reopen/", calculation.reopen, name="reopen"),
    path("calculations/<int:pk>/discard/", calculation.discard, name="discard"),
    path("calculations/<int:pk>/adopt/", calculation.adopt, name="adopt"),
    path("calculations/<int:pk>/delete/", calculation.delete, name="delete"),
    path("revisions/<int:pk>/", revision.detail, name="revision"),
    path("revisions/<int:pk>/withdraw/", revision.withdraw, name="withdraw"),
    path("revisions/<int:pk>/revoke/", retractions.revoke, name="revoke"),
]
