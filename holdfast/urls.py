from django.urls import include, path
from django.views.generic import RedirectView

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="workbench", query_string=True), name="home"),
    path("workbench/", include("designs.workbench.urls")),
    path("catalogue/", include("anchors.urls")),
]
