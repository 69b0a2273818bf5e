from django.urls import include, path

from anchors.admin import site
from designs.api import routes

from .monitoring import health

urlpatterns = [
    path("workbench/", include("designs.workbench.urls")),  # first, since most requests are its live updates
    path("", include("designs.office.urls")),
    path("", include("designs.batches.urls")),
    path("", include("holdfast.accounts.urls")),
    path("health/", health, name="health"),
    path("api/v1/", routes.urls),
    path("admin/", site.urls),
    path("catalogue/", include("anchors.urls")),
]
