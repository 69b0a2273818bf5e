from collections.abc import Callable

from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django_htmx.http import HttpResponseClientRedirect


def posted(request: HttpRequest) -> QueryDict | None:
    """What binds a form: nothing on the first visit."""
    return request.POST if request.method == "POST" else None


def form_page(
    request: HttpRequest, form: BaseForm, title: str, submit: str, intro: str = "", back: str = ""
) -> HttpResponse:
    """`back` is where Cancel leads. The first field with an error has the focus, or else the first of all."""
    for field in sorted(form.visible_fields(), key=lambda field: not field.errors)[:1]:
        for other in form.fields.values():
            other.widget.attrs["autofocus"] = other is field.field
    context = {"form": form, "title": title, "submit": submit, "intro": intro, "back": back}
    return render(request, "form.html", context)


def go_to(request: HttpRequest, address: str) -> HttpResponse:
    """The whole window goes there, also where htmx asked for a part of a page."""
    return HttpResponseClientRedirect(address) if "HX-Request" in request.headers else redirect(address)


def never_stored(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """Else Back would show a verdict that no longer holds, or a project to someone who has signed out."""

    def marked(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    return marked
