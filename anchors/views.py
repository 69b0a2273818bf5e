"""The product pages."""

from django import forms
from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from . import sheet
from .models import Article, Embedment, Finish, Product, TabulatedValue


class FilterForm(forms.Form):
    maker = forms.ChoiceField(required=False)
    kind = forms.ChoiceField(required=False, label="Type")
    finish = forms.ChoiceField(required=False)
    cracked = forms.BooleanField(required=False, label="For cracked concrete")

    def __init__(self, data: QueryDict) -> None:
        super().__init__(data, label_suffix="")
        published = Product.objects.filter(status=Product.Status.PUBLISHED)
        for name, choices in (
            ("maker", published.values_list("manufacturer__name", "manufacturer__name")),
            ("kind", published.values_list("kind", "kind")),
            ("finish", Finish.objects.filter(product__in=published).values_list("code", "name")),
        ):
            self.fields[name].choices = [("", "All"), *sorted(dict(choices).items())]  # type: ignore[attr-defined]

    def matches(self) -> QuerySet[Embedment]:
        if not self.is_valid():
            return Embedment.objects.none()
        wanted = self.cleaned_data
        lookups = {
            "size__product__manufacturer__name": wanted["maker"],
            "size__product__status": Product.Status.PUBLISHED,
            "size__product__kind": wanted["kind"],
            "offers__finish__code": wanted["finish"],
            "cells__state": wanted["cracked"] and TabulatedValue.State.CRACKED,
        }
        return Embedment.objects.filter(**{key: value for key, value in lookups.items() if value}).distinct()


@login_not_required
@require_safe
def product_list(request: HttpRequest) -> HttpResponse:
    form = FilterForm(request.GET)
    products: dict[Product, list[Embedment]] = {}
    for anchor in form.matches().select_related("size__product__manufacturer"):
        products.setdefault(anchor.size.product, []).append(anchor)
    return render(request, "anchors/list.html", {"form": form, "products": products.items()})


@login_not_required
@require_safe
def product_detail(request: HttpRequest, code: str) -> HttpResponse:
    product = get_object_or_404(Product.objects.exclude(status=Product.Status.DRAFT), code=code)
    anchors = list(Embedment.objects.filter(size__product=product).select_related("size").prefetch_related("cells"))
    context = {
        "product": product,
        "anchors": anchors,
        "sections": sheet.sections(anchors, product.finishes.prefetch_related("offers")).items(),
        "articles": Article.objects.filter(offer__finish__product=product).select_related(
            "offer__embedment", "offer__finish"
        ),
    }
    return render(request, "anchors/product.html", context)
