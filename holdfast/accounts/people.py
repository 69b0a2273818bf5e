"""What an admin does with accounts. It gives the admin no sight of any team's work."""

from django.contrib import messages
from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from holdfast.database import exclusively

from .access import require_admin
from .models import Invitation, Membership, Role, Team, User


def _possible_owners() -> QuerySet[Membership]:
    """The active members of the teams that have no active owner."""
    owned = Team.objects.filter(memberships__role=Role.OWNER, memberships__user__is_active=True)
    return Membership.objects.filter(user__is_active=True).exclude(team__in=owned).select_related("team", "user")


def deactivate(user: User) -> None:
    """Sign-ins, tokens and links are deleted, so that none comes back if the user is activated again."""
    User.objects.filter(id=user.id).update(is_active=False, is_superuser=False)
    user.tokens.all().delete()
    Invitation.objects.filter(team__memberships__user=user, team__memberships__role=Role.OWNER).delete()
    theirs = [row.pk for row in Session.objects.iterator() if row.get_decoded().get(SESSION_KEY) == str(user.id)]
    Session.objects.filter(pk__in=theirs).delete()


def everyone(request: HttpRequest) -> HttpResponse:
    require_admin(request)
    context = {
        "people": User.objects.order_by("-is_active", "name"),
        "possible_owners": _possible_owners().order_by("team__name", "team_id", "user__name"),
    }
    return render(request, "accounts/people.html", context)


@require_POST
@exclusively("members")
def change(request: HttpRequest, id: int) -> HttpResponse:
    require_admin(request)
    person, action = get_object_or_404(User, id=id), request.POST.get("action")
    if person == request.user:
        messages.error(request, "Only another admin can change your rights, so that the site always has one.")
    elif action == "deactivate":
        deactivate(person)
        messages.success(request, f"{person} is deactivated. Their sign-ins, API tokens and open links have ended.")
    elif action == "activate":
        User.objects.filter(id=id).update(is_active=True)
        messages.success(request, f"{person} can sign in again, with their earlier roles in teams.")
    elif action in ("make-admin", "end-admin") and person.is_active:
        User.objects.filter(id=id).update(is_superuser=action == "make-admin")
        messages.success(request, f"{person} is {'an' if action == 'make-admin' else 'no longer an'} admin.")
    return redirect("people")


@require_POST
@exclusively("members")
def name_owner(request: HttpRequest) -> HttpResponse:
    require_admin(request)
    if chosen := {str(row.id): row for row in _possible_owners()}.get(request.POST.get("member", "")):
        chosen.role = Role.OWNER
        chosen.save()
        messages.success(request, f"{chosen.user} is an owner of {chosen.team}.")
    return redirect("people")
