from django.urls import include, path

urlpatterns = [
    path("", include("designs.office.urls")),
    path("", include("holdfast.accounts.urls")),
    path("workbench/", include("designs.workbench.urls")),
    path("catalogue/", include("anchors.urls")),
]
