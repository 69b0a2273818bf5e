"""Walks through a batch's pages as a browser would."""


def preview(browser, address):
    page = browser.get(address)
    for _ in range(100):
        if "rows" in page.context:
            return page
        page = browser.post(address, follow=True)
    raise AssertionError("The preview never came.")


def rows(page):
    return {row.step.mark: row for row in page.context["rows"]}


def confirm(browser, page, tickets=None, **fields):
    """With the ticks that the page offers, unless others are given. Gives the page on which the work ends."""
    if tickets is None:
        tickets = [
            row.ticket for row in page.context["rows"] if row.is_possible and row.ticket in page.context["ticked"]
        ]
    address = page.context["batch"].get_absolute_url()
    page = browser.post(address, {"confirm": "", "step": tickets, **fields}, follow=True)
    while "done" in page.context:
        page = browser.post(address, follow=True)
    return page


def select(office, action, connections, **fields):
    form = {"action": action, "connection": [connection.id for connection in connections], **fields}
    return office.engineer.post(f"/projects/{office.project.id}/selection/", form)


def change(office, connections, fields):
    return preview(office.engineer, select(office, "change", connections, preview="", **fields).url)


def reactions(uplifts):
    """An ETABS table in which each node has these uplifts, in kN, as its combinations."""
    lines = ["Story,Label,Output Case,Case Type,FX,FY,FZ,MX,MY,MZ", ",,,,kN,kN,kN,kN-m,kN-m,kN-m"]
    for node, cases in uplifts.items():
        lines += [f"Base,{node},ULS{n},Combination,0,0,{-uplift},0,0,0" for n, uplift in enumerate(cases, start=1)]
    return "\n".join(lines)
