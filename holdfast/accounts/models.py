"""People and the teams they work in."""

from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    def __str__(self) -> str:
        return self.get_full_name() or self.get_username()


class Team(models.Model):
    name = models.CharField(max_length=200)
    letterhead = models.TextField(
        blank=True, max_length=600, help_text="Address and contact, as printed on notes."
    )
    # A PNG in the database, so that several servers share it and a backup holds it.
    logo = models.BinaryField(blank=True, default=b"")

    def __str__(self) -> str:
        return self.name


class Role(models.IntegerChoices):
    """In rising order: each role may do what the lower ones may."""

    READER = 1
    ENGINEER = 2
    OWNER = 3


class Membership(models.Model):
    team = models.ForeignKey(Team, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.PositiveSmallIntegerField(choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["team", "user"], name="one_role_per_team")]

    def __str__(self) -> str:
        return f"{self.user} in {self.team}"
