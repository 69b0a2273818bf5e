from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render


def posted(request: HttpRequest) -> QueryDict | None:
    """What binds a form: nothing on the first visit."""
    return request.POST if request.method == "POST" else None


def form_page(request: HttpRequest, form: Any, title: str, submit: str, intro: str = "") -> HttpResponse:
    return render(request, "form.html", {"form": form, "title": title, "submit": submit, "intro": intro})
