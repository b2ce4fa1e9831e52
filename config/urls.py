"""Each area of the application brings its own addresses."""

from django.urls import include, path

from config.views import healthz

handler500 = "config.views.server_error"

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("", include("projects.urls")),
    path("", include("projects.accounts.urls")),
    path("", include("projects.editing.urls")),
    path("", include("projects.documents.urls")),
    path("", include("projects.editions.urls")),
    path("", include("projects.review.urls")),
    path("", include("projects.evaluation.urls")),
    path("", include("projects.portfolio.urls")),
    path("", include("projects.exchange.urls")),
    path("", include("projects.api.urls")),
    path("", include("methodologies.catalogue.factor_urls")),
    path("", include("methodologies.catalogue.urls")),
]
