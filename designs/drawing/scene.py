"""What plan and sections show, and how much of the member."""

from math import inf

from designs.engine.design import Design, Edges, Rectangle
from designs.engine.results import Explanation


class Scene:
    def __init__(self, design: Design, explanation: Explanation) -> None:
        self.design, self.explanation = design, explanation
        self.anchor, self.case = explanation.result.anchor, explanation.case
        self.load = self.case.load if self.case else design.loads[0]
        self.load_row = f"loads.{self.case.index if self.case else 0}"  # as its inputs are named

        found = explanation.breakouts
        # Cone, splitting and pry-out areas would hide each other, so the most utilised one is drawn.
        checks = self.case.checks if self.case else {}
        projected = [code for code in ("cone", "splitting", "pry-out") if code in checks]
        self.cone_check = max(projected, key=lambda code: checks[code].utilisation, default="")
        self.cones = [area for breakout in found if breakout.check == self.cone_check for area in breakout.rectangles]

        xs, ys = design.layout.xs, design.layout.ys
        self.group = Rectangle(xs[0], ys[0], xs[-1], ys[-1])
        plate = design.plate_outline or self.group
        span = max(plate.x1 - plate.x0, plate.y1 - plate.y0)
        # A farther edge would shrink the anchors to dots; it is dimensioned beyond a break instead.
        reach = max(1.5 * span, 5 * self.anchor.h_ef, 300)
        self.edges = Edges(*(c if c <= reach else inf for c in design.concrete.edges))
        self.wedges = [breakout for breakout in found if breakout.outline and getattr(self.edges, breakout.edge) < inf]

        spread = [1.5 * getattr(self.edges, wedge.edge) for wedge in self.wedges]
        overhangs = (xs[0] - plate.x0, plate.x1 - xs[-1], ys[0] - plate.y0, plate.y1 - ys[-1])
        free = 1.12 * max(1.5 * self.anchor.h_ef, min(max(spread, default=0), reach), *overhangs, 0.2 * span)
        left, right, bottom, top = (c if c < inf else free for c in self.edges)
        self.member = Rectangle(xs[0] - left, ys[0] - bottom, xs[-1] + right, ys[-1] + top)
        self.window = Rectangle(*map(min, self.member[:2], plate[:2]), *map(max, self.member[2:], plate[2:]))
