"""The root URLconf, which includes each area's URLs."""

from django.urls import include, path

from config.views import healthz

handler500 = "config.views.server_error"

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("", include("projects.web.records.urls")),
    path("", include("projects.accounts.urls")),
    path("", include("projects.web.people.urls")),
    path("", include("projects.web.editing.urls")),
    path("", include("projects.web.documents.urls")),
    path("", include("projects.web.editions.urls")),
    path("", include("projects.web.review.urls")),
    path("", include("projects.web.evaluation.urls")),
    path("", include("projects.web.portfolio.urls")),
    path("", include("projects.web.closing.urls")),
    path("", include("projects.web.exchange.urls")),
    path("", include("projects.api.urls")),
    path("", include("methodologies.catalogue.factor_urls")),
    path("", include("methodologies.catalogue.urls")),
]
