from django.urls import path

from projects.web.review import views, yearly

app_name = "review"

urlpatterns = [
    path("calculations/<int:pk>/notes/", views.notes, name="notes"),
    path("calculations/<int:pk>/evidence/", views.attach, name="attach"),
    path("calculations/<int:pk>/compare/", views.compare, name="compare"),
    path("calculations/<int:pk>/years.xlsx", yearly.of_draft, name="draft_years"),
    path("revisions/<int:pk>/years.xlsx", yearly.of_revision, name="revision_years"),
    path("comments/<int:pk>/", views.reply, name="reply"),
    path("evidence/<int:pk>/", views.download, name="evidence"),
    path("evidence/<int:pk>/remove/", views.detach, name="detach"),
]
