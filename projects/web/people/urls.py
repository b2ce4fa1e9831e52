"""The pages about users: those of the accounts app, and those that also need their projects."""

from django.urls import path

from projects.accounts.urls import own_patterns
from projects.web.people import views

app_name = "accounts"

urlpatterns = [
    *own_patterns,
    path("users/<int:pk>/hand-over/", views.hand_over, name="hand_over"),
    path("users/<int:pk>/deactivate/", views.deactivate, name="deactivate"),
    path("users/successor/<int:pk>/", views.name_successor, name="name_successor"),
]
