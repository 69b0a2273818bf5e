from io import BytesIO
from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.forms import BaseUserCreationForm
from PIL import Image, ImageOps

from .models import Role, Team, User


class JoinForm(BaseUserCreationForm):
    class Meta:
        model = User
        fields = ["name", "email"]


class FirstAdminForm(JoinForm):
    team = forms.CharField(max_length=200, label="Your firm or team")


class ProfileForm(forms.ModelForm):
    current_password = forms.CharField(
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
        help_text="Needed only to change the address, with which you sign in.",
    )

    class Meta:
        model = User
        fields = ["name", "email"]

    def clean_current_password(self) -> str:
        """Else anyone at an open browser could take the account, through a reset by mail."""
        address, password = self.cleaned_data.get("email", ""), self.cleaned_data["current_password"]
        if address and address.lower() != self.instance.email and not self.instance.check_password(password):
            raise forms.ValidationError("To change the address, give your present password.")
        return password


class RoleForm(forms.Form):
    role = forms.TypedChoiceField(choices=Role.choices, coerce=int, initial=Role.ENGINEER)


class TokenForm(forms.Form):
    name = forms.CharField(max_length=100, label="What it is for")


class TeamForm(forms.ModelForm):
    picture = forms.ImageField(required=False, label="Logo", help_text="PNG or JPEG.")
    remove_logo = forms.BooleanField(required=False)

    class Meta:
        model = Team
        fields = ["name", "letterhead"]
        widgets = {"letterhead": forms.Textarea({"rows": 4})}

    def clean_picture(self) -> bytes | None:
        """Drawn anew, so that nothing but pixels reaches a page or a PDF."""
        if not (upload := self.cleaned_data["picture"]):
            return None
        if upload.size > settings.MAX_FILE_SIZE or upload.image.width * upload.image.height > 25e6:
            raise forms.ValidationError("The logo may have at most 10 MB and 25 million pixels.")
        try:
            picture = ImageOps.exif_transpose(Image.open(upload, formats=["PNG", "JPEG"])).convert("RGBA")
        except (OSError, ValueError, SyntaxError):
            raise forms.ValidationError("The logo must be a whole PNG or JPEG file.") from None
        picture.thumbnail((600, 240))
        picture.save(png := BytesIO(), "PNG")
        return png.getvalue()

    def save(self, commit: bool = True) -> Any:
        if self.cleaned_data["picture"] or self.cleaned_data.get("remove_logo"):
            self.instance.logo = self.cleaned_data["picture"] or b""
        return super().save(commit)
