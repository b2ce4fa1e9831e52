from django.urls import path

from projects.web.portfolio import views

app_name = "portfolio"

urlpatterns = [
    path("portfolio/", views.overview, name="overview"),
    path("portfolio/download.<slug:extension>", views.export, name="export"),
]
