from django.urls import path

from projects.web.editing import starting, views

app_name = "editing"

urlpatterns = [
    path("projects/<int:pk>/start/", starting.start, name="start"),
    path("sheets/<slug:key>/<str:version>/start/", starting.begin, name="begin"),
    path("calculations/<int:pk>/edit/", views.edit, name="edit"),
    path("calculations/<int:pk>/edit/live/", views.live, name="live"),
    path("calculations/<int:pk>/edit/autosave/", views.autosave, name="autosave"),
]
