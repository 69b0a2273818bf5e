"""Django's password views, in this site's pages."""

from typing import Any

from django.conf import settings
from django.contrib.auth import views
from django.contrib.messages.views import SuccessMessageMixin
from django.shortcuts import render
from django.urls import reverse_lazy


class Change(SuccessMessageMixin, views.PasswordChangeView):
    template_name = "form.html"
    title = "Change password"
    extra_context = {
        "submit": "Change password",
        "intro": "This also revokes your API tokens.",
        "back": reverse_lazy("account"),
    }
    success_url = reverse_lazy("account")
    success_message = "Your password is changed. Your other sign-ins and your API tokens have ended."


class Reset(SuccessMessageMixin, views.PasswordResetView):
    template_name = "form.html"
    email_template_name = "accounts/reset_mail.txt"
    subject_template_name = "accounts/reset_subject.txt"
    title = "Reset password"
    extra_context = {"submit": "Send a link", "back": reverse_lazy("sign-in")}
    success_url = reverse_lazy("sign-in")
    success_message = "If that address has an account, a link is on its way."

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        if not settings.EMAIL_HOST:
            return render(request, "accounts/no_mail.html")
        return super().dispatch(request, *args, **kwargs)


class Confirm(SuccessMessageMixin, views.PasswordResetConfirmView):
    title = "Choose a new password"
    extra_context = {"submit": "Set password"}
    success_url = reverse_lazy("sign-in")
    success_message = "Your password is set, and your API tokens are revoked. Sign in with it."

    def get_template_names(self) -> list[str]:
        return ["form.html" if self.validlink else "accounts/expired.html"]
