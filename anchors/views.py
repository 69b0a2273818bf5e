"""The product pages."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from . import rows
from .figure_tables import tables_of
from .forms import FilterForm
from .models import Product
from .overview import overview_of

__all__ = ["FilterForm", "product_detail", "product_list"]


@login_not_required
@require_safe
def product_list(request: HttpRequest) -> HttpResponse:
    form = FilterForm(request.GET)
    return render(request, "anchors/list.html", {"form": form, "products": form.overviews()})


@login_not_required
@require_safe
def product_detail(request: HttpRequest, code: str) -> HttpResponse:
    product = get_object_or_404(Product.objects.exclude(status=Product.Status.DRAFT), code=code)
    made = rows.built(product.sheet)
    context = {
        "product": product,
        "overview": overview_of(product),
        "anchors": made.anchors,
        "sections": tables_of(product.sheet).items(),
        "distances": [entry for anchor in made.anchors for entry in anchor.distances],
        "articles": [article for anchor in made.anchors for article in anchor.articles],
    }
    return render(request, "anchors/product.html", context)
