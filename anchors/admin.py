"""The Django admin holds the catalogue and nothing of any team."""

from typing import Any

from django.contrib import admin, messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, reverse
from django.utils.decorators import method_decorator

from holdfast import tables
from holdfast.downloads import download

from . import changes, editor, editor_page, grid, spreadsheet
from .comparison import changes_between
from .forms import CheckForm
from .models import Product, Revision
from .quantities import FORMS, NEEDED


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

    def index(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return self.get_model_admin(Product).changelist_view(request, extra_context)

    def app_index(self, request: HttpRequest, app_label: str, extra_context: Any = None) -> Any:
        return self.index(request, extra_context)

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
    method, form = request.GET.get("method"), request.GET.get("form")
    return {
        "method": method if method in NEEDED else "assessment",
        "form": form if form in FORMS else "",
        "status": "draft",
    }


@admin.register(Product, site=site)
class ProductAdmin(_Listed):
    change_list_template = "admin/anchors/products.html"
    list_display = ["name", "manufacturer", "status", "upgrade_conflicts"]
    list_select_related = ["manufacturer"]
    list_filter = ["status", "manufacturer"]
    search_fields = ["name", "code"]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"forms": FORMS.items(), **(extra_context or {})})

    def upgrade_conflicts(self, product: Product) -> str:
        return str(len(product.conflicts) or "")

    def routes(self) -> dict[str, tuple[str, Any]]:
        return {
            "add": ("add/", self.edit),
            "export": ("export.<slug:extension>", self.export),
            "change": ("<int:id>/change/", self.edit),
            "check": ("<int:id>/check/", self.record_check),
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
        if "count" in request.POST:
            try:
                return render(request, "admin/anchors/_impact.html", {"count": editor_page.next_count(request)})
            except ValueError as error:
                raise BadRequest from error
        context = editor_page.context_of(request, product, self._starting_sheet(request, product))
        if "applied" in context:
            saved = Product.objects.get(code=context["applied"])
            messages.success(request, f"{saved.code} is saved, as catalogue revision {Revision.objects.first()}.")
            products = reverse("admin:anchors_product_changelist")
            if editor.is_in_place(request):  # a script that followed a redirect would use up the message
                return HttpResponse(status=201, headers={"Location": products})
            return redirect(products)
        return self.page(request, "editor", f"Edit {product}" if product else "Add a product", **context)

    def record_check(self, request: HttpRequest, id: int) -> HttpResponse:
        product, author = get_object_or_404(Product, id=id), request.user.get_username()
        if "withdraw" in request.POST:
            changes.withdraw_check(product.code, author)
            return redirect("admin:anchors_product_changelist")
        form = CheckForm(request.POST or None, product, getattr(request.user, "name", ""))
        if form.is_valid():
            entered = form.cleaned_data
            try:
                changes.record_check(
                    product.code,
                    entered["figures"],
                    by=entered["by"],
                    on=entered["on"],
                    against=entered["against"],
                    author=author,
                )
            except changes.Refused as refusal:
                messages.error(request, str(refusal))
                return redirect(request.path)
            messages.success(request, f"The check of {product} is recorded.")
            return redirect("admin:anchors_product_changelist")
        return self.page(request, "check", f"Check of {product}", product=product, form=form)

    def export(self, request: HttpRequest, extension: str) -> HttpResponse:
        """A product, or without one a template."""
        sheet = changes.current_sheet(request.GET.get("code", "").replace("\0", "")) or _blank(request)
        rows, name = spreadsheet.exported(sheet), sheet.get("code", f"template {sheet.get('form') or sheet['method']}")
        if extension not in ("csv", "xlsx"):
            raise Http404
        content = tables.as_csv(rows) if extension == "csv" else tables.as_xlsx(rows, "Product", (38, 70, 8))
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
    change_list_template = "admin/anchors/revisions.html"
    list_filter = ["product"]

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).defer("before", "after")

    def routes(self) -> dict[str, tuple[str, Any]]:
        return {"change": ("<int:id>/change/", self.show)}

    def show(self, request: HttpRequest, id: int) -> HttpResponse:
        revision = get_object_or_404(Revision, id=id)
        product = Product.objects.filter(code=revision.product).first()
        if revision.before == revision.after:
            address = ""
        elif revision.before:
            address = (
                reverse("admin:anchors_product_change", args=[product.id])
                if product
                else reverse("admin:anchors_product_add")
            )
            address += f"?revert={revision.number}"
        else:
            address = reverse("admin:anchors_product_delete", args=[product.id]) if product else ""
        changed = changes_between(revision.before, revision.after)
        return self.page(
            request, "revision", f"Revision {revision}", revision=revision, revert=address, changed=changed
        )
