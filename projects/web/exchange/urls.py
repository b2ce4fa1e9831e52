from django.urls import path

from projects.web.exchange import downloads, upload

app_name = "exchange"

urlpatterns = [
    path("workbooks/<slug:key>/<str:version>/blank.xlsx", downloads.blank, name="blank"),
    path("projects/<int:pk>/upload/", upload.upload, name="upload"),
    path("calculations/<int:pk>/draft.xlsx", downloads.draft_xlsx, name="draft_xlsx"),
    path("calculations/<int:pk>/draft.json", downloads.draft_json, name="draft_json"),
    path("revisions/<int:pk>/calculation.xlsx", downloads.revision_xlsx, name="revision_xlsx"),
    path("revisions/<int:pk>/calculation.json", downloads.revision_json, name="revision_json"),
]
