from django.urls import path

from projects.web.evaluation import views

app_name = "evaluation"

urlpatterns = [
    path("calculations/<int:pk>/evaluate/", views.start, name="start"),
    path("calculations/<int:pk>/copy/", views.copy, name="copy"),
]
