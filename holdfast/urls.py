from django.urls import include, path

from anchors.admin import site

urlpatterns = [
    path("", include("designs.office.urls")),
    path("", include("holdfast.accounts.urls")),
    path("workbench/", include("designs.workbench.urls")),
    path("admin/", site.urls),
    path("catalogue/", include("anchors.urls")),
]
