"""A form that offers a choice offers only what the user may write to."""

from typing import Any
from unicodedata import normalize

from django import forms
from django.http import HttpRequest, QueryDict

from designs.models import DETAILS, Client, Connection, IssuedNote, Project
from designs.templatetags.figures import symbols
from designs.workbench.fields import FIELDS
from holdfast.accounts.access import teams_of
from holdfast.accounts.models import Role
from holdfast.pages import posted

from .access import projects_of


def team_choice(request: HttpRequest) -> forms.ModelChoiceField:
    return forms.ModelChoiceField(teams_of(request, Role.ENGINEER), empty_label=None)


class ProjectChoice(forms.ModelChoiceField):
    def __init__(self, request: HttpRequest, team_id: int | None = None) -> None:
        projects = projects_of(request, Role.ENGINEER).filter(archived=False)
        super().__init__(projects.filter(client__team=team_id) if team_id else projects, empty_label=None)

    def label_from_instance(self, project: Any) -> str:
        return f"{project.client}: {project}"


class ClientForm(forms.ModelForm):
    class Meta:
        model = Client
        fields = ["name", "contact"]
        widgets = {"contact": forms.Textarea({"rows": 3})}


class EraseForm(forms.Form):
    name = forms.CharField(label="To confirm, type the client’s name", widget=forms.TextInput({"autocomplete": "off"}))

    def __init__(self, data: QueryDict | None, client: Client) -> None:
        super().__init__(data)
        self._client = client

    def clean_name(self) -> str:
        # A page shows a run of spaces as one.
        typed, name = (normalize("NFC", text).split() for text in (self.cleaned_data["name"], self._client.name))
        if typed != name:
            raise forms.ValidationError(f"Nothing was erased. The name is “{self._client}”.")
        return self.cleaned_data["name"]


class ProjectForm(forms.ModelForm):
    class Meta:
        model = Project
        fields = [
            "name",
            "number",
            "concrete_class",
            "thickness",
            "cracked",
            "gamma_c",
            "exposure",
            "system",
            "archived",
        ]
        labels = {"thickness": "Thickness h, mm", "gamma_c": symbols("Partial factor for concrete γ_c")}
        help_texts = {
            "number": "It stands before the name, in lists and on notes.",
            **{name: FIELDS[f"concrete.{name}"].help for name in ("cracked", "gamma_c")},
            **{name: FIELDS[f"use.{name}"].help for name in ("exposure", "system")},
        }


class DetailsForm(forms.ModelForm):
    # A base that is missing or garbled counts as a conflict.
    base = forms.IntegerField(widget=forms.HiddenInput, required=False, min_value=0, max_value=10**9)

    class Meta:
        model = Connection
        fields = DETAILS
        widgets = {"remarks": forms.Textarea({"rows": 2})}


class IssueForm(forms.ModelForm):
    class Meta:
        model = IssuedNote
        fields = ["prepared_by", "checked_by"]


class ImportForm(forms.Form):
    file = forms.FileField(help_text="A project exported from Holdfast. It is added as a new project.")

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(posted(request), request.FILES or None)
        self.fields["team"] = team_choice(request)
