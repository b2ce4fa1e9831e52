from django.urls import path

from projects.web.editions import views

app_name = "editions"

urlpatterns = [
    path("editions/tables/<slug:table>/", views.history, name="history"),
    path("editions/tables/<slug:table>/upload/", views.upload, name="upload"),
    path("editions/tables/<slug:table>/shipped/", views.propose_shipped, name="shipped"),
    path("editions/tables/<slug:table>/impact/", views.current_impact, name="impact"),
    path("editions/tables/<slug:table>/<int:number>/wrong/", views.mark_wrong, name="mark_wrong"),
    path("editions/uploads/<int:pk>/", views.preview, name="preview"),
    path("editions/uploads/<int:pk>/publish/", views.publish, name="publish"),
    path("editions/uploads/<int:pk>/discard/", views.discard, name="discard"),
    path("editions/calculations/<int:pk>/", views.offer, name="offer"),
]
