"""The Django admin holds the catalogue and nothing of any team."""

from typing import Any

from django.conf import settings
from django.contrib import admin, messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, reverse
from django.utils.decorators import method_decorator

from holdfast import tables
from holdfast.downloads import download

from . import changes, editor, grid
from .models import Product, Revision
from .quantities import NEEDED, QUANTITIES


class CatalogueSite(admin.AdminSite):
    site_header = site_title = "Holdfast catalogue"
    index_title = "Products and their revisions"
    enable_nav_sidebar = final_catch_all_view = False

    def has_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("anchors.change_product")

    @method_decorator(login_not_required)
    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """There is one sign-in, and it is throttled."""
        if not request.user.is_authenticated:
            return redirect_to_login(request.GET.get("next", reverse("admin:index")))
        if not self.has_permission(request):
            raise PermissionDenied
        return redirect("admin:index")

    def get_urls(self) -> list[Any]:
        # These two would reach models outside the catalogue.
        return [url for url in super().get_urls() if getattr(url, "name", "") not in ("view_on_site", "autocomplete")]


site = CatalogueSite()


class _Listed(admin.ModelAdmin):
    """Django's own forms would bypass the audit, so only its lists are used."""

    actions = None

    def has_module_permission(self, request: HttpRequest) -> bool:
        return site.has_permission(request)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return site.has_permission(request)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return self.model is Product and site.has_permission(request)

    def get_urls(self) -> list[Any]:
        routes = {"changelist": ("", self.changelist_view)} | self.routes()
        prefix = f"anchors_{self.opts.model_name}"
        return [path(route, site.admin_view(view), name=f"{prefix}_{name}") for name, (route, view) in routes.items()]

    def routes(self) -> dict[str, tuple[str, Any]]:
        raise NotImplementedError

    def page(self, request: HttpRequest, template: str, title: str, **context: Any) -> HttpResponse:
        return render(
            request, f"admin/anchors/{template}.html", site.each_context(request) | {"title": title} | context
        )


def _blank(request: HttpRequest) -> grid.Sheet:
    method = request.GET.get("method")
    return {"method": method if method in NEEDED else "assessment", "status": "draft"}


@admin.register(Product, site=site)
class ProductAdmin(_Listed):
    list_display = ["name", "manufacturer", "kind", "method", "status", "upgrade_conflicts"]
    list_filter = ["status", "manufacturer"]
    search_fields = ["name", "code"]

    def upgrade_conflicts(self, product: Product) -> str:
        return str(len(product.conflicts) or "")

    def routes(self) -> dict[str, tuple[str, Any]]:
        return {
            "add": ("add/", self.edit),
            "export": ("export.<slug:extension>", self.export),
            "change": ("<int:id>/change/", self.edit),
            "delete": ("<int:id>/delete/", self.delete),
        }

    def _starting_sheet(self, request: HttpRequest, product: Product | None) -> grid.Sheet:
        if (number := request.GET.get("revert", "")).isdecimal():
            if not (before := get_object_or_404(Revision, number=number[:9]).before):
                raise Http404
            return before
        if product:
            return product.sheet
        if original := changes.current_sheet(request.GET.get("copy", "").replace("\0", "")):
            return original | {
                "code": f"{original['code']}-copy",
                "name": f"{original['name']} copy",
                "status": "draft",
            }
        return ("promoted" in request.GET and request.session.get("promoted")) or _blank(request)

    def edit(self, request: HttpRequest, id: int | None = None) -> HttpResponse:
        product = get_object_or_404(Product, id=id) if id else None
        code, outcome = product.code if product else None, dict[str, Any]()
        rows = editor.posted_rows(request) or editor.template_rows(self._starting_sheet(request, product))
        if upload := request.FILES.get("file"):
            try:
                rows = editor.imported(upload.read(settings.MAX_FILE_SIZE + 1))
            except tables.TableError as error:
                outcome = {"errors": [f"{upload.name}: {error}"]}
        if not outcome and (request.method == "POST" or "revert" in request.GET):
            outcome = editor.review(request, rows, code, in_file=bool(upload))
        if "applied" in outcome:
            messages.success(
                request, f"{outcome['applied']} is saved, as catalogue revision {Revision.objects.first()}."
            )
            return redirect("admin:anchors_product_changelist")
        return self.page(
            request,
            "editor",
            f"Edit {product}" if product else "Add a product",
            product=product,
            base=editor.fingerprint(product and product.sheet),
            sections=editor.sections(rows, outcome.get("faults", [])),
            quantities=QUANTITIES.items(),
            **outcome,
        )

    def export(self, request: HttpRequest, extension: str) -> HttpResponse:
        """A product, or without one a template."""
        sheet = changes.current_sheet(request.GET.get("code", "").replace("\0", "")) or _blank(request)
        rows, name = editor.exported(sheet), sheet.get("code", f"template {sheet['method']}")
        if extension not in ("csv", "xlsx"):
            raise Http404
        content = tables.as_csv(rows) if extension == "csv" else tables.as_xlsx(rows, "Product", (32, 46, 8))
        return download(content, name, extension)

    def delete(self, request: HttpRequest, id: int) -> HttpResponse:
        product = get_object_or_404(Product, id=id)
        found = changes.obstacles(product.code, None)
        if request.method == "POST" and not found:
            changes.apply(product.code, None, request.user.get_username(), "Deleted")
            return redirect("admin:anchors_product_changelist")
        return self.page(request, "delete", f"Delete {product}", obstacles=found)


@admin.register(Revision, site=site)
class RevisionAdmin(_Listed):
    list_display = ["number", "created", "author", "product", "summary"]
    list_filter = ["product"]

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).defer("before", "after")

    def routes(self) -> dict[str, tuple[str, Any]]:
        return {"change": ("<int:id>/change/", self.show)}

    def show(self, request: HttpRequest, id: int) -> HttpResponse:
        revision = get_object_or_404(Revision, id=id)
        product = Product.objects.filter(code=revision.product).first()
        if revision.before:
            address = (
                reverse("admin:anchors_product_change", args=[product.id])
                if product
                else reverse("admin:anchors_product_add")
            )
            address += f"?revert={revision.number}"
        else:
            address = reverse("admin:anchors_product_delete", args=[product.id]) if product else ""
        differences = grid.differences(revision.before, revision.after)
        return self.page(
            request, "revision", f"Revision {revision}", revision=revision, revert=address, differences=differences
        )
