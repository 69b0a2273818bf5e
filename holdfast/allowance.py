"""Bounds the work that one anonymous visitor can cause, and words a busy server's refusals.

Each address may use so many seconds of processor time a minute. The account is kept in the database, so that all
servers share it. A server settles up after each second of work, so that a quick request costs no query.
"""

from dataclasses import dataclass
from ipaddress import ip_address, ip_network
from math import ceil
from threading import Lock
from time import time
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import F
from django.db.models.functions import Greatest
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.crypto import salted_hmac

from . import workers
from .accounts.models import Allowance, Token
from .monitoring import Handler

_MINUTE = 60
_AT_ONCE = 8
_MAX_TABS = 10_000
_FREE = ("/health/", "/signed-in/")
# These stop at half the allowance, which leaves the rest for verdicts.
_CAN_WAIT = ("/workbench/advice/", "/workbench/plate/")


@dataclass
class _Tab:
    running: int = 0
    unsettled: float = 0.0
    paid_off: float = 0.0


def _refusal(request: HttpRequest, message: str, status: int, wait: int) -> HttpResponse:
    response: HttpResponse
    if request.path.startswith("/api/"):
        response = JsonResponse({"errors": [{"key": "", "message": message}]}, status=status)
    elif "HX-Request" in request.headers:
        response = HttpResponse(message, "text/plain; charset=utf-8", status)
    else:
        response = render(request, "refused.html", {"message": message}, status=status)
    response["Retry-After"] = wait
    response._has_been_logged = True  # type: ignore[attr-defined]  # a flood must not fill the log
    return response


def _visitor(request: HttpRequest) -> str:
    address = request.META.get("REMOTE_ADDR", "")
    try:
        parsed: Any = ip_address(address.strip("[]"))
        if parsed.version == 6:
            address = str(parsed.ipv4_mapped or ip_network((parsed, 64), strict=False))  # one household has a /64
    except ValueError:
        pass
    # Signing in has an allowance of its own, since it is the way out of a refusal.
    purpose = "sign in" if request.path.startswith(("/sign-in/", "/join/")) else "work"
    return salted_hmac(purpose, address, algorithm="sha256").hexdigest()


@transaction.atomic
def _settle(visitor: str, seconds: float) -> float:
    now = time()
    Allowance.objects.filter(paid_off__lt=now - _MINUTE).delete()
    Allowance.objects.bulk_create([Allowance(visitor=visitor, paid_off=now)], ignore_conflicts=True)
    own = Allowance.objects.filter(visitor=visitor)
    own.update(paid_off=Greatest(F("paid_off"), now) + seconds * _MINUTE / settings.ANONYMOUS_SECONDS)
    return own.values_list("paid_off", flat=True).first() or now


class AllowanceMiddleware:
    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response
        self._tabs: dict[str, _Tab] = {}
        self._signed_in: dict[str, float] = {}  # until when a session counts as such; it grants no access
        self._lock = Lock()

    def _is_anonymous(self, request: HttpRequest) -> bool:
        """A session is looked up once a minute, not for every live update."""
        session = request.COOKIES.get(settings.SESSION_COOKIE_NAME, "")
        if self._signed_in.get(session, 0) > time():
            return False
        if request.user.is_authenticated:
            if len(self._signed_in) > _MAX_TABS:
                self._signed_in.clear()
            self._signed_in[session] = time() + _MINUTE
            return False
        secret = request.headers.get("Authorization", "").partition(" ")[2]
        return not (secret and request.path.startswith("/api/") and Token.user_for(secret))

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if not settings.ANONYMOUS_SECONDS or request.path in _FREE or not self._is_anonymous(request):
            return self.get_response(request)
        visitor = _visitor(request)
        with self._lock:
            if len(self._tabs) > _MAX_TABS:
                self._tabs = {key: tab for key, tab in self._tabs.items() if tab.running or tab.paid_off > time()}
            tab = self._tabs.setdefault(visitor, _Tab())
            wait = ceil(tab.paid_off - time() - _MINUTE / (2 if request.path in _CAN_WAIT else 1))
            if admitted := wait <= 0 and tab.running < _AT_ONCE:
                tab.running += 1
        if not admitted:
            wait = max(wait, 1)
            message = f"You have used the work allowed without signing in. Sign in, or try again in {wait} s."
            return _refusal(request, message, 429, wait)

        start, marked = workers.seconds_worked(), workers.rationed.set(True)
        try:
            return self.get_response(request)
        finally:
            workers.rationed.reset(marked)
            with self._lock:
                tab.running -= 1
                owed = tab.unsettled + workers.seconds_worked() - start
                tab.unsettled = owed if owed < 1 else 0
            if owed >= 1:
                tab.paid_off = max(tab.paid_off, _settle(visitor, owed))

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return _refusal(request, str(error), 503, 3) if isinstance(error, workers.Busy) else None
