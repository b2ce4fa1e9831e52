from django.urls import path

from projects.web.review import views

app_name = "review"

urlpatterns = [
    path("calculations/<int:pk>/notes/", views.notes, name="notes"),
    path("calculations/<int:pk>/evidence/", views.attach, name="attach"),
    path("calculations/<int:pk>/compare/", views.compare, name="compare"),
    path("comments/<int:pk>/", views.reply, name="reply"),
    path("evidence/<int:pk>/", views.download, name="evidence"),
    path("evidence/<int:pk>/remove/", views.detach, name="detach"),
]
