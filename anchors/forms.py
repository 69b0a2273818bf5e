from collections import Counter
from datetime import date

from django import forms
from django.db.models import QuerySet
from django.http import QueryDict
from django.utils import timezone

from .column import Column
from .digest import figures_digest
from .models import Embedment, Finish, Product
from .overview import USES, Overview, overview_of


class FilterForm(forms.Form):
    maker = forms.ChoiceField(required=False)
    kind = forms.ChoiceField(required=False, label="Type")
    finish = forms.ChoiceField(required=False)
    cracked = forms.BooleanField(required=False, label="Cracked concrete")
    c1 = forms.BooleanField(required=False, label="Seismic C1")
    c2 = forms.BooleanField(required=False, label="Seismic C2")
    fire = forms.BooleanField(required=False)

    def __init__(self, data: QueryDict) -> None:
        super().__init__(data, label_suffix="")
        self.published = Product.objects.filter(status=Product.Status.PUBLISHED)
        finishes = Finish.objects.filter(product__in=self.published).values_list("code", "name")
        for name, choices in (
            ("maker", self.published.values_list("manufacturer__name", "manufacturer__name")),
            ("kind", self.published.values_list("kind", "kind")),
            # Products may name one finish differently, and the commonest name comes last.
            ("finish", [finish for finish, _ in reversed(Counter(finishes).most_common())]),
        ):
            self.fields[name].choices = [("", "All"), *sorted(dict(choices).items())]  # type: ignore[attr-defined]

    def overviews(self) -> list[Overview]:
        """Of the products with a size that meets every condition in one and the same finish."""
        if not self.is_valid():
            return []
        wanted = self.cleaned_data

        def suits(column: Column) -> bool:
            uses = (test(column) for use, test in USES.items() if wanted[use])
            return wanted["finish"] in ("", column.finish) and all(uses)

        lookups = {"manufacturer__name": wanted["maker"], "kind": wanted["kind"]}
        products = self.published.filter(**{key: value for key, value in lookups.items() if value})
        products = products.select_related("manufacturer").prefetch_related("sources")
        found = (overview_of(product, suits) for product in products.order_by("kind", "manufacturer__name", "name"))
        return [overview for overview in found if overview.sizes]

    def matches(self) -> QuerySet[Embedment]:
        return Embedment.objects.filter(code__in=[size.code for found in self.overviews() for size in found.sizes])


class CheckForm(forms.Form):
    against = forms.CharField(
        max_length=100,
        label="Assessment and edition",
        help_text="The current one, which you had before you. The product names it from now on.",
    )
    by = forms.CharField(max_length=100, label="Checked by")
    on = forms.DateField(label="Date", widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))
    confirmed = forms.BooleanField(label="Every figure agrees with it, or is on the safe side of it")
    figures = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, data: QueryDict | None, product: Product, name: str) -> None:
        initial = {"against": product.assessment, "by": name, "on": timezone.localdate()}
        super().__init__(data, initial=initial | {"figures": figures_digest(product.sheet)}, label_suffix="")

    def clean_against(self) -> str:
        return _one_line(self.cleaned_data["against"])

    def clean_by(self) -> str:
        return _one_line(self.cleaned_data["by"])

    def clean_on(self) -> date:
        # The server's day may be one behind the user's.
        if (self.cleaned_data["on"] - timezone.localdate()).days > 1:
            raise forms.ValidationError("This date lies in the future.")
        return self.cleaned_data["on"]


def _one_line(text: str) -> str:
    if not (text := " ".join(text.split())).isprintable():
        raise forms.ValidationError("This must not hold control characters.")
    return text
