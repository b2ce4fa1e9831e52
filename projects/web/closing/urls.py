from django.urls import path

from projects.web.closing import views

app_name = "reports"

urlpatterns = [
    path("reports/", views.year_list, name="list"),
    path("reports/years/<int:fiscal_year>/", views.year, name="year"),
    path("reports/<int:pk>/", views.detail, name="detail"),
    path("reports/<int:pk>/download.<slug:extension>", views.download, name="download"),
]
