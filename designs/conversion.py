"""A valid design file as the engine's design and anchor."""

from dataclasses import fields
from math import inf

from .design_file import DesignFile, LoadRow, OwnAnchor, SteelProfile
from .engine import load_point, situations
from .engine.anchor import Anchor, Assessment, Bond, FireValues, SeismicValues
from .engine.design import Concrete, Design, Edges, Layout, Load, LoadPoint, Plate, Profile, Use

OWN_CODE = "own"


def own_anchor(own: OwnAnchor) -> Anchor:
    shallow = own.h_ef < 40
    values = {value.name: getattr(own, value.name) for value in fields(Assessment)}
    values["seismic"] = tuple(SeismicValues(name, **dict(given)) for name, given in own.seismic or () if given)  # type: ignore[arg-type]
    values["fire"] = tuple(FireValues(int(name[1:]), **dict(given)) for name, given in own.fire or () if given)
    return Anchor(
        code=OWN_CODE,
        name=own.name or "Own anchor",
        d=own.d,
        d_nom=own.d_nom,
        d_0=own.d_0,
        h_ef=own.h_ef,
        A_s=own.A_s,
        h_min=own.h_min,
        c_min=own.c_min,
        s_min=own.s_min,
        assessment=Assessment(**values),
        bond=(Bond(**dict(own.bond)),) if own.bond else (),
        form="bonded" if own.bond else "",
        own=True,
        nut=True,
        min_system="indeterminate" if shallow else "determinate",
        dry_only=shallow,
    )


def design_of(file: DesignFile) -> Design:
    edges = Edges(*(inf if distance is None else distance for _, distance in file.concrete.edges))
    unmarked = (row.name for row in file.loads if row.situation is None and situations.suggested_by(row.name))
    entered = Design(
        concrete=Concrete(**dict(file.concrete) | {"edges": edges}),
        loads=tuple(_load(row, number) for number, row in enumerate(file.loads, start=1)),
        layout=Layout(tuple(file.layout.sx), tuple(file.layout.sy)),
        plate=Plate(**dict(file.plate)),
        use=Use(**dict(file.use)),
        method=file.method,
        finish=file.finish,
        depth=file.depth,
        target=file.target_utilisation or 1.0,
        load_point=LoadPoint(**dict(file.load_point)),
        profile=_profile(file.profile) if file.profile else None,
        unmarked=tuple(unmarked),
        import_warnings=tuple((file.load_source and file.load_source.warnings) or ()),
    )
    return load_point.moved(entered)


def _profile(given: SteelProfile) -> Profile:
    return Profile(**dict(given) | {"h": given.h or given.b, "name": given.name or ""})


def _load(row: LoadRow, number: int) -> Load:
    load = Load(row.name or f"LC {number}", row.N, row.Vx, row.Vy, row.Mx, row.My, row.T)
    load = load.during(row.situation) if row.situation else load
    return load if row.factor == 1 else load.scaled(row.factor)
