"""Joining, teams and people."""

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import Permission
from django.db import transaction
from django.forms import Form
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from holdfast.database import exclusively
from holdfast.pages import form_page, posted

from .access import require_admin, require_role, teams_of, user_of
from .forms import FirstAdminForm, JoinForm, ProfileForm, RoleForm, TeamForm, TokenForm
from .models import Invitation, Membership, Role, Team, Token, User


@login_not_required
@never_cache
def signed_in(request: HttpRequest) -> HttpResponse:
    """A page asks before it sends a user's work. Signing in again, in another tab, changes the token."""
    return JsonResponse({"signed_in": request.user.is_authenticated, "csrf_token": get_token(request)})


@login_not_required
@exclusively("members")
def join(request: HttpRequest, token: str) -> HttpResponse:
    if not (invitation := Invitation.open_for(token)):
        return render(request, "accounts/expired.html", status=404)
    team = invitation.team
    known = team is not None and request.user.is_authenticated
    form = (Form if known else JoinForm if team else FirstAdminForm)(posted(request))
    if not form.is_valid():
        if team is None:
            return form_page(request, form, "Create the first admin", "Create account")
        intro = f"You are invited as {invitation.get_role_display().lower()}."
        intro += "" if known else " If you already have an account, sign in first."
        return form_page(request, form, f"Join {team}", "Join", intro)

    if isinstance(form, JoinForm):
        form.instance.is_superuser = team is None
        login(request, form.save(), "django.contrib.auth.backends.ModelBackend")
    if team is None:
        # `holdfast demo` may have made a team before anyone could own it.
        team = Team.objects.filter(memberships=None).first() or Team()
        team.name = form.cleaned_data["team"]
        team.save()
    team.memberships.get_or_create(user=user_of(request), defaults={"role": invitation.role})
    invitation.delete()
    return redirect("home")


def account(request: HttpRequest) -> HttpResponse:
    memberships = user_of(request).memberships.select_related("team")
    return render(request, "accounts/account.html", {"memberships": memberships})


def edit_account(request: HttpRequest) -> HttpResponse:
    # A copy, since a refused form leaves its values on the instance.
    form = ProfileForm(posted(request), instance=User.objects.get(id=user_of(request).id))
    if not form.is_valid():
        intro = "Revisions and issued notes keep the name that they were made with."
        return form_page(request, form, "Name and address", "Save", intro, back=reverse("account"))
    form.save(commit=False).save(update_fields=["name", "email"])
    messages.success(request, "Saved.")
    return redirect("account")


def _team_form(request: HttpRequest, team: Team) -> TeamForm:
    form = TeamForm(posted(request), request.FILES or None, instance=team)
    if not team.logo:
        del form.fields["remove_logo"]
    return form


def new_team(request: HttpRequest) -> HttpResponse:
    form = _team_form(request, Team())
    if not form.is_valid():
        return form_page(request, form, "New team", "Create team", back=reverse("account"))
    with transaction.atomic():
        form.save().memberships.create(user=user_of(request), role=Role.OWNER)
    return redirect(form.instance)


def team(request: HttpRequest, id: int) -> HttpResponse:
    role = require_role(request, id, Role.READER)
    found = Team.objects.get(id=id)
    context = {
        "team": found,
        "is_owner": role == Role.OWNER,
        "roles": Role.choices,
        "memberships": found.memberships.select_related("user").order_by("user__name"),
        "invitations": found.invitations.filter(expires__gt=timezone.now()).count(),
    }
    return render(request, "accounts/team.html", context)


def edit_team(request: HttpRequest, id: int) -> HttpResponse:
    require_role(request, id, Role.OWNER)
    form = _team_form(request, Team.objects.get(id=id))
    if not form.is_valid():
        return form_page(request, form, "Letterhead and logo", "Save", back=form.instance.get_absolute_url())
    return redirect(form.save())


def logo(request: HttpRequest, id: int) -> HttpResponse:
    if not (png := get_object_or_404(teams_of(request), id=id).logo):
        raise Http404
    return HttpResponse(bytes(png), "image/png")


@require_POST
@exclusively("members")
def invite(request: HttpRequest, id: int) -> HttpResponse:
    require_role(request, id, Role.OWNER)
    found, form = Team.objects.get(id=id), RoleForm(request.POST)
    if "revoke" in request.POST:
        found.invitations.all().delete()
    elif form.is_valid():
        link = request.build_absolute_uri(Invitation.new_link(found, form.cleaned_data["role"]))
        messages.success(request, f"Send this link yourself. It works once, for 7 days, and is not shown again: {link}")
    return redirect(found)


@require_POST
@exclusively("members")
def change_member(request: HttpRequest, id: int) -> HttpResponse:
    membership, form = get_object_or_404(Membership, id=id), RoleForm(request.POST)
    require_role(request, membership.team_id, Role.OWNER)
    role = form.cleaned_data["role"] if form.is_valid() else membership.role
    other_owners = membership.team.memberships.filter(role=Role.OWNER, user__is_active=True).exclude(id=id)
    if ("remove" in request.POST or role != Role.OWNER) and not other_owners.exists():
        messages.error(request, "A team needs an owner. Make someone else one first.")
    elif "remove" in request.POST:
        # A link that the member made or saw must not let them back in.
        membership.team.invitations.all().delete()
        membership.delete()
    else:
        if role < membership.role and membership.team.invitations.all().delete()[0]:
            messages.info(request, f"The team's open links are withdrawn, since {membership.user} may have seen them.")
        membership.role = role
        membership.save()
    return redirect("account" if membership.user == request.user and membership.id is None else membership.team)


def catalogue_editors(request: HttpRequest) -> HttpResponse:
    require_admin(request)
    permission = Permission.objects.get(content_type__app_label="anchors", codename="change_product")
    users = User.objects.order_by("name")
    if request.method == "POST":
        permission.user_set.set([user for user in users if str(user.id) in request.POST.getlist("editor")])
        messages.success(request, "Saved.")
        return redirect("catalogue-editors")
    return render(request, "accounts/editors.html", {"users": users, "editors": list(permission.user_set.all())})


def tokens(request: HttpRequest) -> HttpResponse:
    user, secret = user_of(request), None
    if (revoked := request.POST.get("revoke", "")).isdecimal():
        user.tokens.filter(id=revoked[:9]).delete()
        return redirect("tokens")
    form = TokenForm(posted(request))
    if form.is_valid():
        secret, form = Token.new_secret(user, form.cleaned_data["name"]), TokenForm()
    return render(request, "accounts/tokens.html", {"form": form, "secret": secret, "tokens": user.tokens.all()})
