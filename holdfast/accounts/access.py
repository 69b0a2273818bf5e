"""Who may do what. A stranger gets 404, so that nothing tells whether a team's object exists."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest

from .models import Membership, Role, Team, User


class SignInMiddleware(LoginRequiredMiddleware):
    def process_view(self, request: HttpRequest, view: Any, arguments: Any, keywords: Any) -> Any:
        """Django would look the user up even for an open view, which costs a live update two queries."""
        return (
            super().process_view(request, view, arguments, keywords) if getattr(view, "login_required", True) else None
        )


def user_of(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def teams_of(request: HttpRequest, role: Role = Role.READER) -> QuerySet[Team]:
    return Team.objects.filter(memberships__user=user_of(request), memberships__role__gte=role)


def require_role(request: HttpRequest, team_id: int, role: Role) -> Role:
    membership = Membership.objects.filter(user=user_of(request), team_id=team_id).first()
    if membership is None:
        raise Http404
    if membership.role < role:
        raise PermissionDenied
    return Role(membership.role)


def require_admin(request: HttpRequest) -> None:
    """Asks the database, so that two admins cannot remove each other at the same moment."""
    if not User.objects.filter(id=user_of(request).id, is_superuser=True, is_active=True).exists():
        raise PermissionDenied


def throttled_name(request: HttpRequest, credentials: Mapping[str, Any] | None) -> str:
    """Changing the case of an address must not buy more guesses."""
    return str((credentials or request.POST).get("username", "")).replace("\0", "").strip().lower()[:254]
