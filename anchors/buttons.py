"""What the editor's buttons do to a draft."""

from django.http import QueryDict

from .draft import Draft


def additions_in(sent: QueryDict) -> dict[str, str]:
    """What stands in the boxes for adding a size, a finish, a condition or a row."""
    return {name.removeprefix("new-"): sent.get(name, "") for name in sent if name.startswith("new-")}


def act(draft: Draft, sent: QueryDict, additions: dict[str, str]) -> None:
    """Takes from `additions` what it has added. Raises ValueError."""
    action, _, subject = sent.get("do", "").partition(":")
    if action == "remove-size" and subject.isdecimal() and int(subject[:3]) < len(draft.codes):
        draft.remove_size(int(subject[:3]))
    elif action == "remove-finish" and subject in draft.finishes:
        draft.remove_finish(subject)
    elif action == "raise-finish" and subject in draft.finishes:
        draft.raise_finish(subject)
    elif action == "remove-condition":
        draft.remove_condition(subject)
    for code in draft.finishes:
        if (typed := sent.get(f"code-of-{code}", code).strip().lower()) != code:
            draft.recode_finish(code, typed)
    _add(draft, action, additions)


def _add(draft: Draft, action: str, additions: dict[str, str]) -> None:
    """What was typed to be added is added, whichever button follows."""

    def typed(name: str) -> str:
        return additions.get(name, "").strip()

    if action == "add-sizes" or typed("sizes"):
        draft.add_sizes(typed("sizes"))
        additions.pop("sizes")
    if action == "add-finish" or typed("name") or typed("code"):
        draft.add_finish(typed("name"), typed("exposure"), typed("code"))
        additions.update(name="", code="")
    if action == "add-condition" or typed("long") or typed("short"):
        draft.add_condition(typed("hole"), typed("long"), typed("short"))
    if action == "add-row":
        if not typed("row"):
            raise ValueError("Choose the figure to add.")
        draft.add_row(typed("row"), typed("finish"), typed("at"))
