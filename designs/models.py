"""An office's work. Nothing here is ever deleted: it is archived, or followed by a revision."""

import json
from dataclasses import asdict
from typing import Any, NoReturn

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from holdfast.accounts.models import Team

from . import catalogue
from .engine.design import CONCRETE_CLASSES
from .wording import EXPOSURE_TITLES, SYSTEM_TITLES


def _within(low: int, high: int) -> list[Any]:
    return [MinValueValidator(low), MaxValueValidator(high)]


class Client(models.Model):
    team = models.ForeignKey(Team, models.PROTECT, related_name="clients")
    name = models.CharField(max_length=200)
    contact = models.TextField(blank=True, max_length=1000)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("client", args=[self.id])


class Project(models.Model):
    client = models.ForeignKey(Client, models.PROTECT, related_name="projects")
    name = models.CharField(max_length=200)
    number = models.CharField(max_length=50, blank=True)
    archived = models.BooleanField(default=False, help_text="Keeps it off the home page.")
    # What a new connection starts with.
    concrete_class = models.CharField(max_length=10, choices=[(c, c) for c in CONCRETE_CLASSES], default="C25/30")
    thickness = models.PositiveIntegerField("thickness, mm", default=200, validators=_within(1, 100_000))
    cracked = models.BooleanField(default=True)
    gamma_c = models.FloatField("partial factor for concrete", default=1.5, validators=_within(1, 5))
    exposure = models.CharField(max_length=30, choices=EXPOSURE_TITLES, default="dry")
    system = models.CharField(max_length=30, choices=SYSTEM_TITLES, default="determinate")

    class Meta:
        ordering = ["archived", "name"]

    def __str__(self) -> str:
        return f"{self.number} {self.name}".strip()

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.id])


class Details(models.Model):
    mark = models.CharField(max_length=100)
    location = models.CharField(max_length=200, blank=True)
    quantity = models.PositiveIntegerField(default=1, validators=_within(1, 1_000_000))
    remarks = models.TextField(blank=True, max_length=2000)

    class Meta:
        abstract = True


DETAILS = ["mark", "location", "quantity", "remarks"]


class Connection(Details):
    """Repeats its latest revision's details and result, so that lists need no calculation."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="connections")
    archived = models.BooleanField(default=False)
    number = models.PositiveIntegerField(default=0)
    updated = models.DateTimeField(default=timezone.now, db_index=True)
    anchor = models.CharField(max_length=400)
    anchor_code = models.CharField(max_length=100, db_index=True)
    flag = models.JSONField(null=True)  # the result that its engineers last saw, where it has changed since
    verdict = models.CharField(max_length=20, blank=True)  # empty where the design can no longer be verified
    utilisation = models.FloatField(null=True)
    basis = models.CharField(max_length=50)  # the program and catalogue behind that result

    class Meta:
        ordering = ["mark", "id"]

    def __str__(self) -> str:
        return self.mark

    def get_absolute_url(self) -> str:
        return reverse("connection", args=[self.id])

    @property
    def latest(self) -> "Revision":
        return self.revisions.get(number=self.number)


class FrozenError(Exception):
    pass


class FrozenQuerySet(models.QuerySet):
    def update(self, **changes: Any) -> NoReturn:
        raise FrozenError

    def delete(self) -> NoReturn:
        raise FrozenError


class Frozen(models.Model):
    """Written once."""

    objects = FrozenQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, **options: Any) -> None:
        if not self._state.adding:
            raise FrozenError
        super().save(**options | {"force_insert": True})

    def delete(self, *args: Any, **options: Any) -> NoReturn:
        raise FrozenError


class Revision(Details, Frozen):
    connection = models.ForeignKey(Connection, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    design = models.JSONField()
    author = models.CharField(max_length=200)
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["connection", "number"], name="one_revision_per_number")]

    def __str__(self) -> str:
        return f"{self.mark}, revision {self.number}"


_WORDS = {"name", "maker", "kind", "price", "errata", "notices"}


class IssuedNote(Frozen):
    """With its revision's inputs, all that a note rested on."""

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="note")
    issued = models.DateTimeField(default=timezone.now)
    prepared_by = models.CharField(max_length=200)
    checked_by = models.CharField(max_length=200, blank=True, help_text="Left empty, the note says: not checked.")
    version = models.CharField(max_length=30)
    catalogue_revision = models.PositiveIntegerField()
    anchor = models.JSONField()
    result = models.JSONField()
    pdf = models.BinaryField()

    def __str__(self) -> str:
        return f"Note of {self.revision}"

    @property
    def superseded(self) -> bool:
        """The catalogue has changed a figure of its anchor, or withdrawn it."""
        if self.anchor.get("own"):
            return False
        now = catalogue.current().anchors.get(str(self.anchor.get("code")))
        if now is None or now.withdrawn != self.anchor.get("withdrawn"):
            return True
        values = json.loads(json.dumps(asdict(now)))
        return any(values[key] != self.anchor.get(key) for key in values.keys() - _WORDS)


class ProjectPdf(models.Model):
    """A project's PDF, while another process builds it and for a day after."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="pdfs")
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=1)
    updated = models.DateTimeField(auto_now=True)
    error = models.TextField(blank=True)
    pdf = models.BinaryField(null=True)

    def __str__(self) -> str:
        return f"PDF of {self.project}"

    def get_absolute_url(self) -> str:
        return reverse("project-pdf-job", args=[self.id])
