from django.contrib import admin
from django.urls import include, path

urlpatterns = [
    path("", include("designs.urls.office")),
    path("", include("designs.urls.workbench")),
    path("", include("designs.urls.advice")),
    path("", include("designs.urls.load_import")),
    path("", include("designs.urls.api")),
    path("", include("holdfast.accounts.urls")),
    path("catalogue/", include("anchors.urls")),
    path("admin/", admin.site.urls),
]
