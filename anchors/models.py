"""The catalogue. Lengths in mm, forces in kN, moments and torques in Nm."""

import uuid

from django.db import models
from django.urls import reverse

from .digest import figures_digest
from .keys import Condition
from .quantities import FORMS, HOLES, QUANTITIES

_FORM_BY_KIND = {kind.lower(): form for form, kind in FORMS.items()}


class Manufacturer(models.Model):
    name = models.CharField(max_length=100, unique=True)

    def __str__(self) -> str:
        return self.name


class Product(models.Model):
    class Method(models.TextChoices):
        ASSESSMENT = "assessment", "EN 1992-4"
        SIMPLIFIED = "simplified", "Simplified method and EN 1992-4"
        CC = "cc", "CC method"

    class Status(models.TextChoices):
        DRAFT = "draft"
        PUBLISHED = "published"
        WITHDRAWN = "withdrawn"

    code = models.SlugField(unique=True)
    status = models.CharField(max_length=20, choices=Status)
    manufacturer = models.ForeignKey(Manufacturer, models.PROTECT, related_name="products")
    name = models.CharField(max_length=100)
    kind = models.CharField(max_length=100)
    method = models.CharField(max_length=20, choices=Method)
    description = models.TextField()
    materials = models.JSONField(default=list)
    steps = models.JSONField(default=list)
    form = models.CharField(max_length=20, choices=FORMS, blank=True)
    nut = models.BooleanField("listed for a plate that stands on nuts", default=False)
    size_means = models.CharField("what the numbers in a size's name are", max_length=100, blank=True)
    assessment = models.CharField("number and edition of the assessment", max_length=100, blank=True)
    safe_side = models.JSONField("estimates and lower bounds", default=list)
    checked = models.JSONField(null=True)  # the last check against the assessment: by, on, against, figures
    sheet = models.JSONField()  # as last entered; the rows of the models below are made from it
    # What an upgrade needs in order to tell a release's changes from an admin's.
    shipped = models.JSONField(null=True)
    fixture_digest = models.CharField(max_length=64, blank=True)
    conflicts = models.JSONField(default=list)

    class Meta:
        ordering = ["manufacturer__name", "name"]

    def __str__(self) -> str:
        return f"{self.manufacturer} {self.name}"

    def get_absolute_url(self) -> str:
        return reverse("catalogue-product", args=[self.code])

    @property
    def shape(self) -> str:
        """The form; for a product that was entered without one, that which its type names."""
        return self.form or _FORM_BY_KIND.get(self.kind.lower(), "")

    @property
    def standing_check(self) -> dict[str, str] | None:
        """A check holds only for the figures and the edition that were checked."""
        check = self.checked
        holds = check and (check["against"], check["figures"]) == (self.assessment, figures_digest(self.sheet))
        return check if holds else None

    @property
    def differs_from_shipped(self) -> bool:
        """Then its sources no longer answer for every figure."""
        return self.shipped is not None and figures_digest(self.sheet) != figures_digest(self.shipped)


class Row(models.Model):
    """A line of a data sheet, kept in the sheet's order."""

    class Meta:
        abstract = True
        ordering = ["id"]


class Finish(Row):
    """Listed from the plainest up."""

    class Exposure(models.TextChoices):
        DRY = "dry"
        EXTERNAL = "external"
        AGGRESSIVE = "aggressive"

    product = models.ForeignKey(Product, models.CASCADE, related_name="finishes")
    code = models.SlugField()
    name = models.CharField(max_length=100)
    exposure = models.CharField(max_length=20, choices=Exposure, help_text="The harshest that it suits.")

    def __str__(self) -> str:
        return self.name


class Size(Row):
    product = models.ForeignKey(Product, models.CASCADE, related_name="sizes")
    name = models.CharField(max_length=30)
    d = models.FloatField("bolt diameter")
    d_nom = models.FloatField("outside diameter")
    A_s = models.FloatField("stressed cross-section")

    def __str__(self) -> str:
        return self.name


class Embedment(Row):
    """One size at one depth, or with a range of depths from h_ef up: what a design calls an anchor.

    With a range it has no depth of the hole, and with sets of distances no least distances of its own.
    """

    class System(models.TextChoices):
        DETERMINATE = "determinate", "Any"
        INDETERMINATE = "indeterminate", "Indeterminate"
        MULTIPLE = "multiple-non-structural", "Multiple, non-structural"

    size = models.ForeignKey(Size, models.CASCADE, related_name="embedments")
    code = models.CharField(max_length=100, unique=True)
    name = models.CharField(max_length=50)
    h_ef = models.FloatField("effective depth")
    h_nom = models.FloatField("nominal depth", null=True, blank=True)
    drill_depth = models.FloatField("depth of the hole", null=True, blank=True)
    h_min = models.FloatField("least thickness", null=True, blank=True)
    c_min = models.FloatField("least edge distance", null=True, blank=True)
    s_min = models.FloatField("least spacing", null=True, blank=True)
    min_system = models.CharField(max_length=30, choices=System, default=System.DETERMINATE)
    dry_only = models.BooleanField(default=False)
    shear_as_tension = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.name


class Offer(Row):
    """An anchor comes in a finish."""

    embedment = models.ForeignKey(Embedment, models.CASCADE, related_name="offers")
    finish = models.ForeignKey(Finish, models.CASCADE, related_name="offers")
    torque = models.FloatField(null=True, blank=True)

    def __str__(self) -> str:
        return f"{self.embedment}, {self.finish}"


class BondCondition(Row):
    """What a bonded anchor's bond strengths hold for. A design takes the first that suits it."""

    product = models.ForeignKey(Product, models.CASCADE, related_name="conditions")
    hole = models.CharField(max_length=20, choices=HOLES)
    temperature_long = models.FloatField()
    temperature_short = models.FloatField()

    def __str__(self) -> str:
        return Condition(self.hole, self.temperature_long, self.temperature_short).title


def quantity_choices() -> dict[str, str]:
    return {code: quantity.title for code, quantity in QUANTITIES.items()}


class TabulatedValue(Row):
    """One cell of a sheet's table, as used: an erratum keeps what was printed."""

    class State(models.TextChoices):
        ANY = "any", ""
        UNCRACKED = "uncracked", "non-cracked"
        CRACKED = "cracked", "cracked"

    embedment = models.ForeignKey(Embedment, models.CASCADE, related_name="cells")
    quantity = models.CharField(max_length=30, choices=quantity_choices)
    state = models.CharField(max_length=10, choices=State, default=State.ANY)
    concrete_class = models.CharField(max_length=10, blank=True)
    argument = models.FloatField(null=True, blank=True, help_text="The edge distance or wall thickness of its row.")
    finish = models.ForeignKey(Finish, models.CASCADE, null=True, blank=True, related_name="cells")
    condition = models.ForeignKey(BondCondition, models.CASCADE, null=True, blank=True, related_name="cells")
    value = models.FloatField(null=True, help_text="None for a pull-out that is not decisive.")

    def __str__(self) -> str:
        return f"{self.quantity} is not decisive" if self.value is None else f"{self.quantity} = {self.value:g}"


class DistanceSet(Row):
    """Least distances that hold together: c_min needs s_at_c_min, and s_min needs c_at_s_min."""

    embedment = models.ForeignKey(Embedment, models.CASCADE, related_name="distances")
    state = models.CharField(max_length=10, choices=TabulatedValue.State, default=TabulatedValue.State.ANY)
    h_min = models.FloatField()
    c_min = models.FloatField()
    s_at_c_min = models.FloatField()
    s_min = models.FloatField()
    c_at_s_min = models.FloatField()

    def __str__(self) -> str:
        return f"{self.embedment}, h ≥ {self.h_min:g}"


class Factor(Row):
    class Kind(models.TextChoices):
        CONCRETE = "f_b", "Concrete factor f_b, by f_ck in N/mm²"
        DIRECTION = "f_beta", "Load-direction factor f_β, by the angle in degrees"

    product = models.ForeignKey(Product, models.CASCADE, related_name="factors")
    kind = models.CharField(max_length=10, choices=Kind)
    argument = models.FloatField()
    value = models.FloatField()

    def __str__(self) -> str:
        return f"{self.kind}({self.argument:g}) = {self.value:g}"


class Approval(Row):
    product = models.ForeignKey(Product, models.CASCADE, related_name="approvals")
    title = models.TextField()
    body = models.TextField(blank=True)
    guideline = models.TextField(blank=True)
    number = models.TextField()

    def __str__(self) -> str:
        details = ", ".join(filter(None, (self.body, self.guideline)))
        return f"{self.title} {self.number}" + (f" ({details})" if details else "")


class Source(Row):
    """Where some of a product's figures come from."""

    class Standing(models.TextChoices):
        MAKER = "maker", "From the maker"
        SECOND_HAND = "second-hand", "Second-hand"

    product = models.ForeignKey(Product, models.CASCADE, related_name="sources")
    values = models.TextField()
    source = models.TextField()
    standing = models.CharField(max_length=20, choices=Standing)

    def __str__(self) -> str:
        return self.source


class Article(Row):
    """Something to order, at one of the depths that it can be set to."""

    offer = models.ForeignKey(Offer, models.CASCADE, related_name="articles")
    name = models.TextField()
    length = models.FloatField()
    fixture_thickness = models.FloatField(null=True, blank=True)
    order_code = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.name


class Notice(Row):
    """A warning that goes with every result."""

    product = models.ForeignKey(Product, models.CASCADE, related_name="notices")
    embedments = models.ManyToManyField(Embedment, related_name="notices")
    code = models.TextField()
    message = models.TextField()

    def __str__(self) -> str:
        return self.message


class Erratum(Row):
    class Kind(models.TextChoices):
        CORRECTION = "correction", "Changes a result"
        ODD = "odd", "Odd, but kept"
        LAYOUT = "layout", "Layout fault"

    product = models.ForeignKey(Product, models.CASCADE, related_name="errata")
    embedments = models.ManyToManyField(Embedment, related_name="errata")
    kind = models.CharField(max_length=20, choices=Kind)
    field = models.TextField(blank=True, help_text="The engine's name for the corrected value.")
    subject = models.TextField()
    printed = models.TextField()
    used = models.TextField()
    reason = models.TextField()

    def __str__(self) -> str:
        return self.subject


class Revision(models.Model):
    """Each change of the catalogue adds one. Notes print its number."""

    number = models.PositiveIntegerField(unique=True)
    # Tells two databases with the same number apart, such as before and after a restore.
    token = models.UUIDField(default=uuid.uuid4)
    created = models.DateTimeField(auto_now_add=True)
    product = models.SlugField()
    author = models.CharField(max_length=254)
    summary = models.TextField()
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)

    class Meta:
        ordering = ["-number"]

    def __str__(self) -> str:
        return str(self.number)
