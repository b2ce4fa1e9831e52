from django.urls import path

from projects.web.documents import views

app_name = "documents"

urlpatterns = [
    path("revisions/<int:pk>/calculation.pdf", views.revision_pdf, name="revision_pdf"),
    path(
        "revisions/<int:pk>/current.pdf", views.revision_pdf, {"marked": True}, name="current_pdf"
    ),
    path("calculations/<int:pk>/draft.pdf", views.draft_pdf, name="draft_pdf"),
    path("projects/<int:pk>/<slug:stage>.pdf", views.project_pdf, name="project_pdf"),
    # Printed in stored PDFs: this address must never change.
    path("verify/<path:public_id>/", views.verify, name="verify"),
]
