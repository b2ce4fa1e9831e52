from django.urls import path

from methodologies.catalogue import factor_views

app_name = "factors"

urlpatterns = [
    path("factors/", factor_views.table_list, name="list"),
    path("factors/<slug:table>/", factor_views.edition_rows, name="table"),
    path("factors/<slug:table>/<int:number>/", factor_views.edition_rows, name="edition"),
    path(
        "factors/<slug:table>/<int:number>/changes/", factor_views.edition_changes, name="changes"
    ),
    path(
        "factors/<slug:table>/<int:number>/download.<slug:extension>",
        factor_views.edition_file,
        name="download",
    ),
]
