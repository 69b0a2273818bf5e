"""Hands an own anchor to the catalogue's editor."""

from dataclasses import asdict

from django.contrib.auth.decorators import permission_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.text import slugify
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from designs.schema import DesignError

from .form import document_from
from .page import render_workbench, sent_inputs

_ROWS = {"N_Rk_p_ucr": "N_Rk_p uncracked", "N_Rk_p_cr": "N_Rk_p cracked", "M0_Rk_s": "M_Rk_s"}


@csrf_exempt  # it only fills a form that the editor then reviews
@require_POST
@permission_required("anchors.change_product", raise_exception=True)
def promote(request: HttpRequest) -> HttpResponse:
    inputs = sent_inputs(request)
    try:
        anchor = document_from(inputs).chosen
    except DesignError:
        anchor = None
    if not (anchor and anchor.own and anchor.assessment):
        return render_workbench(request, inputs, "Only a complete own anchor can be added to the catalogue.")
    code = f"{anchor.d:g}/{anchor.h_ef:g}"
    sizes = {name: [getattr(anchor, name)] for name in ("d", "d_nom", "A_s", "h_ef", "h_min", "c_min", "s_min")}
    request.session["promoted"] = {
        "code": slugify(anchor.name)[:40],
        "name": anchor.name,
        "method": "assessment",
        "status": "draft",
        "anchors": {"code": [code], "size": [f"Ø{anchor.d:g}"], **sizes},
        "restrictions": {name: [code] for name in ("indeterminate", "dry_only") if anchor.dry_only},
        "values": {_ROWS.get(name, name): [value] for name, value in asdict(anchor.assessment).items()},
    }
    return redirect(reverse("admin:anchors_product_add", query={"promoted": 1}))
