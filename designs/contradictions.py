"""Values of a design file that are each valid, but do not go together."""

from collections.abc import Iterator

from .design_file import DesignFile, OwnAnchor, SteelProfile
from .engine.design import Design
from .engine.footprint import footprint
from .problems import Problem

_LEAST_GAP = 0.001  # mm; the buckling load divides by its square
_DIMENSIONS = {
    "i": ("h", "t", "t_w"),
    "channel": ("h", "t", "t_w"),
    "angle": ("h", "t"),
    "rhs": ("h", "t"),
    "chs": ("t",),
    "flat": ("h",),
}


def contradictions(file: DesignFile, design: Design) -> Iterator[Problem]:
    yield from _loads(file, design)
    yield from _plate(design)
    if design.concrete.hollow_core_wall and design.concrete.hollow_core_wall > design.concrete.thickness:
        yield Problem("concrete.hollow_core_wall", "must not exceed the slab's thickness")
    if isinstance(file.anchor, OwnAnchor):
        yield from (
            Problem(key, "does not apply to an own anchor")
            for key in ("finish", "depth")
            if getattr(file, key) is not None
        )
        yield from _own_anchor(file.anchor)
    if file.profile:
        yield from list(_profile(file.profile)) or _profile_on_plate(design)


def _loads(file: DesignFile, design: Design) -> Iterator[Problem]:
    """The rules see the loads as they arrive at the anchors."""
    if any(load.Mx or load.My for load in design.loads):
        cause = ", as the load point or the shear key gives one" if design.entered else ""
        for key, size in (("plate.lx", design.plate.lx), ("plate.ly", design.plate.ly)):
            if size is None:
                yield Problem(key, f"is required with a moment Mx or My{cause}")
    if design.layout.count == 1:
        for index, load in enumerate(design.loads):
            if load.T:
                cause = "" if file.loads[index].T else ", which this shear gives beside the anchor, at the load point"
                yield Problem(f"loads[{index}].T", f"a single anchor cannot take torsion{cause}")


def _plate(design: Design) -> Iterator[Problem]:
    plate, layout = design.plate, design.layout
    for axis, size, offset, span in (
        ("x", plate.lx, plate.offset_x, sum(layout.sx)),
        ("y", plate.ly, plate.offset_y, sum(layout.sy)),
    ):
        if size is None:
            continue
        if size < span + 2:
            yield Problem(
                f"plate.l{axis}", f"does not cover the anchors: it must reach beyond their span of {span:g} mm"
            )
        elif abs(offset) > (most := (size - span) / 2 - 1):
            yield Problem(f"plate.offset_{axis}", f"moves the plate off its anchors: it may be ±{most:g} mm at most")
    if plate.thickness is None:
        causes = {"a mortar bed": plate.grout, "a gap": plate.gap, "a shear key": plate.shear_key}
        if cause := next(filter(causes.get, causes), None):
            yield Problem("plate.thickness", f"is required with {cause}")
    if 0 < plate.gap < _LEAST_GAP:
        yield Problem("plate.gap", f"must be 0, or at least {_LEAST_GAP:g}")
    if plate.gap and plate.grout:
        yield Problem("plate.gap", "cannot go with a mortar bed: a plate stands on mortar or on nuts")
    if plate.clamped and not plate.gap:
        yield Problem("plate.clamped", "applies only with a gap")


def _own_anchor(own: OwnAnchor) -> Iterator[Problem]:
    not_bonded = "does not apply to a bonded anchor"
    if own.bond:
        for key in ("N_Rk_p_ucr", "N_Rk_p_cr"):
            if getattr(own, key) is not None:
                yield Problem(f"anchor.{key}", not_bonded)
    needed, foreign = ("tau_Rk", "N_Rk_p") if own.bond else ("N_Rk_p", "tau_Rk")
    for category, values in own.seismic or ():
        if values and getattr(values, needed) is None:
            yield Problem(f"anchor.seismic.{category}.{needed}", "is required")
        if values and getattr(values, foreign) is not None:
            why = not_bonded if own.bond else "applies only to a bonded anchor"
            yield Problem(f"anchor.seismic.{category}.{foreign}", why)


def _profile(profile: SteelProfile) -> Iterator[Problem]:
    shape, b, h = profile.shape, profile.b, profile.h or profile.b
    for key in _DIMENSIONS[shape]:
        if getattr(profile, key) is None:
            yield Problem(f"profile.{key}", "is required for this shape")
    if shape == "chs" and h != b:
        yield Problem("profile.h", "does not apply to a tube, whose diameter is b")
    solid_at = {"i": h / 2, "channel": h / 2, "angle": min(b, h), "rhs": min(b, h) / 2, "chs": b / 2}.get(shape)
    if solid_at and profile.t and profile.t >= solid_at:
        yield Problem("profile.t", f"must be less than {solid_at:g}, or the section is solid")
    if "t_w" in _DIMENSIONS[shape] and profile.t_w and profile.t_w >= b:
        yield Problem("profile.t_w", f"must be less than the width b of {b:g}")


def _profile_on_plate(design: Design) -> Iterator[Problem]:
    if (plate := design.plate_outline) and (steel := footprint(design)):
        beyond = max(
            plate.x0 - steel.bounds.x0,
            plate.y0 - steel.bounds.y0,
            steel.bounds.x1 - plate.x1,
            steel.bounds.y1 - plate.y1,
        )
        if beyond > 1e-6:
            yield Problem(
                "profile", f"must lie on the plate, but reaches {beyond:.4g} mm beyond it from the load point"
            )
