"""The URLs in the namespace "accounts": the accounts app's own, and the administrator's."""

from django.urls import path

from projects.accounts import administration
from projects.accounts.urls import own_patterns
from projects.web.people import users, views

app_name = "accounts"

USER_BUTTONS = {
    "invite_again": administration.invite_again,
    "reactivate": administration.reactivate,
    "reset_two_step": administration.reset_two_step,
}

urlpatterns = [
    *own_patterns,
    path("users/", users.user_list, name="list"),
    path("users/invite/", users.invite, name="invite"),
    path("users/log/", users.log, name="log"),
    path("users/<int:pk>/", users.user_detail, name="user"),
    *(
        path(f"users/<int:pk>/{name.replace('_', '-')}/", users.act, {"change": change}, name=name)
        for name, change in USER_BUTTONS.items()
    ),
    path("users/<int:pk>/hand-over/", views.hand_over, name="hand_over"),
    path("users/<int:pk>/deactivate/", views.deactivate, name="deactivate"),
    path("users/successor/<int:pk>/", views.name_successor, name="name_successor"),
]
