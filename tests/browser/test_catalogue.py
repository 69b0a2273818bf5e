from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.browser.support import assert_fits_and_is_accessible, close, fetch, field, pick, press, tab_to
from tests.builders import PASSWORD

PASTE = """(box, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text", text);
  box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


@pytest.fixture(scope="module")
def account(browser, first_start):
    page = browser.new_page()
    page.goto(first_start[1])
    press(
        page, "Create account", name="Admin", email="a@example.org", team="Firm", password1=PASSWORD, password2=PASSWORD
    )
    yield page.context.cookies()
    close(page.context)


@pytest.fixture
def page(page, account):
    page.context.add_cookies(account)
    return page


def box(page, label):
    return page.get_by_label(label, exact=True)


@contextmanager
def sending(page):
    with page.expect_response(lambda response: response.request.method == "POST"):
        yield
    expect(page.locator(".editor[inert]")).to_have_count(0)


def go(page, part):
    with sending(page):
        page.get_by_role("navigation", name="Parts of the product").get_by_role("button", name=part).click()


def do(page, label, **fields):
    with sending(page):
        press(page, label, **{f"new-{name}": text for name, text in fields.items()})


def edit(page, code, part):
    page.goto(f"/catalogue/{code}/")
    press(page, "Edit")
    go(page, part)


def enter(page, part, size, rows):
    """Pastes each row into its first box, as from an ETA's PDF."""
    go(page, part)
    for label, text in rows.items():
        first = box(page, f"{label}, {size}")
        first.evaluate(PASTE, text) if " " in text else first.fill(text)


def start(page, name, form, sizes):
    page.goto("/catalogue/")
    press(page, "Edit the catalogue")
    press(page, "Add a product")
    box(page, "Maker").fill("Example maker")
    box(page, "Product name").fill(name)
    box(page, "Kind of anchor").select_option(form)
    box(page, "Status").select_option("published")
    go(page, "Sizes and finishes")
    do(page, "Add the sizes", sizes=sizes)


def design_with(page, product, size, **inputs):
    page.goto("/catalogue/")
    press(page, product)
    address = page.get_by_label(f"Design with this: {size}").get_attribute("href")
    page.goto(address)
    expect(page.locator("#verdict")).to_contain_text(f"{product} {size}")
    common = "concrete.class=C20/25&concrete.thickness=400&concrete.cracked=1&concrete.dense_reinforcement=0"
    page.goto(f"{address}&{common}&" + "&".join(f"{key}={value}" for key, value in inputs.items()))


def test_add_a_wedge_anchor_design_with_it_and_lower_a_value(page):
    start(page, "X", "wedge", "M12/100 M16/120")
    do(page, "Add the finish", name="Stainless A4", code="a4")
    box(page, "What Stainless A4 suits").select_option("external")
    sizes = {"Bolt diameter d": "12 16", "Outside diameter d_nom": "12 16", "Stressed cross-section A_s": "84,3 157"}
    sizes |= {"Torque, Zinc T_inst": "50 100", "Torque, Stainless A4 T_inst": "50"}
    enter(page, "Sizes and finishes", "M12/100", sizes)
    assert_fits_and_is_accessible(page)
    enter(page, "Installation", "M12/100", {"Effective depth h_ef": "100 120", "Depth of the hole h_1": "120 145"})
    go(page, "Least distances")
    for line, (size, *figures) in enumerate([("M12/100", 150, 50, 100, 50, 80), ("M16/120", 200, 70, 140, 70, 110)]):
        row = page.locator("table.of-distances tbody tr").nth(line)
        row.locator("select").first.select_option(size)
        row.locator("input.number").first.evaluate(PASTE, " ".join(map(str, figures)))
    assert_fits_and_is_accessible(page)
    tension = {
        "Steel, tension N_Rk,s (Zinc)": "60 110",
        "Partial factor, tension γ_Ms,N (Zinc)": "1.5 1.5",
        "Steel, tension N_Rk,s (Stainless A4)": "55",
        "Partial factor, tension γ_Ms,N (Stainless A4)": "1.5",
        "Pull-out, non-cracked N_Rk,p": "45 not decisive",
        "Pull-out, cracked N_Rk,p": "30 4O",
        "Characteristic edge distance, splitting c_cr,sp": "150 180",
        "Installation factor γ_inst": "1",
    }
    enter(page, "Tension", "M12/100", tension)
    box(page, "Installation factor γ_inst, M12/100").press("Control+Enter")
    shear = {
        "Steel, shear V_Rk,s (Zinc)": "30 55",
        "Partial factor, shear γ_Ms,V (Zinc)": "1.25 1.25",
        "Steel, shear V_Rk,s (Stainless A4)": "58",
        "Partial factor, shear γ_Ms,V (Stainless A4)": "1.25",
        "Group factor on steel shear k_7": "1 1",
        "Pry-out factor k_8": "2 2",
    }
    enter(page, "Shear", "M12/100", shear)
    do(page, "Review changes")
    expect(page.locator(".problems")).to_contain_text("Pull-out, cracked NRk,p of M16/120: '4O' is not a number")
    do(page, "Show")
    page.locator("[aria-invalid]").fill("40")
    do(page, "Review changes")
    expect(page.locator(".question")).to_contain_text("M12/100 (Stainless A4): Steel, shear VRk,s = 58 is above 55")
    assert_fits_and_is_accessible(page)
    page.get_by_label("say why it is right").fill("The sleeve bears too")
    do(page, "Apply")
    expect(page.get_by_text("example-maker-x is saved")).to_be_visible()

    design_with(page, "Example maker X", "M12/100", **{"loads.0.N": 10})
    expect(page.locator("#verdict")).to_contain_text("50 %")  # of 30/1.5 in pull-out

    page.goto("/clients/new/")
    press(page, "Create client", name="Client")
    press(page, "New project")
    press(page, "Create project", name="Hall")
    press(page, "New connection")
    field(page, "concrete.thickness").fill("400")
    field(page, "loads.0.N").fill("10")
    expect(page.locator("#verdict")).to_contain_text("Passes")
    pick(page, "example-maker-x/M12/100")
    expect(page.locator("#verdict")).to_contain_text("Example maker X M12/100")
    press(page, "Save", mark="B1")
    press(page, "Issue…")
    press(page, "Issue note")
    issued, history = fetch(page, "Issued note").stream.getvalue(), page.url

    page.goto("/catalogue/example-maker-x/")
    press(page, "Edit")
    enter(page, "Tension", "M12/100", {"Pull-out, cracked N_Rk,p": "1"})
    do(page, "Review changes")
    expect(page.locator(".review")).to_contain_text("1 would change verdict")
    do(page, "Apply")
    expect(page.get_by_text("example-maker-x is saved")).to_be_visible()
    page.goto(history)
    expect(page.locator("main")).to_contain_text("Fails")
    expect(page.get_by_text("Rests on superseded data")).to_be_visible()
    assert fetch(page, "Issued note").stream.getvalue() == issued


def test_add_a_bonded_anchor_design_with_it_and_record_a_check(page):
    start(page, "Resin", "bonded", "M12")
    sizes = {"Bolt diameter d": "12", "Outside diameter d_nom": "12", "Stressed cross-section A_s": "84.3"}
    enter(page, "Sizes and finishes", "M12", sizes | {"Torque, Zinc T_inst": "40"})
    depths = {"Least effective depth h_ef,min": "70", "Greatest effective depth h_ef,max": "240"}
    enter(page, "Installation", "M12", depths | {"Drill diameter, where it is not d_nom d_0": "14"})
    distances = {"Least thickness h_min": "100", "Least thickness beyond h_ef": "30"}
    enter(page, "Least distances", "M12", distances | {"Least edge distance c_min": "45", "Least spacing s_min": "60"})
    steel = {"Steel, tension N_Rk,s (Zinc)": "67", "Partial factor, tension γ_Ms,N (Zinc)": "1.5"}
    enter(page, "Tension", "M12", steel)
    go(page, "Bond")
    do(page, "Add this temperature range", long="24", short="40")
    where = "(Hammer-drilled, dry or wet, up to 24 °C and briefly 40 °C)"
    bond = {"Bond strength, non-cracked τ_Rk": "15", "Bond strength, cracked τ_Rk": "6"}
    bond |= {"Factor for sustained load ψ⁰_sus": "1", "Installation factor γ_inst": "1"}
    enter(page, "Bond", "M12", {f"{label} {where}": text for label, text in bond.items()})
    assert_fits_and_is_accessible(page)
    shear = {"Steel, shear V_Rk,s (Zinc)": "34", "Partial factor, shear γ_Ms,V (Zinc)": "1.25"}
    enter(page, "Shear", "M12", shear | {"Group factor on steel shear k_7": "1", "Pry-out factor k_8": "2"})
    do(page, "Review changes")
    do(page, "Apply")

    # 6 · π · 12 / 1.5 = 150.8 N for each mm of depth: 15 kN need 100 mm.
    design_with(page, "Example maker Resin", "M12", **{"loads.0.N": 15})
    expect(page.locator("#verdict")).to_contain_text("100 %")
    expect(page.locator("#verdict")).to_contain_text("Passes")

    page.goto("/catalogue/example-maker-resin/")
    press(page, "Record a check")
    page.get_by_label("Every figure agrees").check()
    press(page, "Record the check", against="ETA-00/0000, 2026-01-01")
    page.goto("/catalogue/example-maker-resin/")
    expect(page.locator("#sources")).to_contain_text("Admin checked these figures against ETA-00/0000")
    assert_fits_and_is_accessible(page)


def test_a_paste_fits_or_changes_nothing_and_can_be_taken_back(page):
    edit(page, "hilti-hda-p", "Shear")
    first, last = (box(page, f"Pry-out factor k_8, {size}") for size in ("M10/100", "M20/250"))
    for start, text in ((last, "3 3"), (first, "3 3 3 3\n50 60")):
        start.evaluate(PASTE, text)
        expect(last).to_have_value("2")
        assert "Nothing was pasted" in start.evaluate("box => box.validationMessage")
    first.evaluate(PASTE, "3 3 3 3")
    expect(last).to_have_value("3")
    first.press("Control+z")
    expect(last).to_have_value("2")


def test_typing_outlives_the_sign_in_a_failed_request_and_a_slip_of_the_hand(page, account):
    edit(page, "hilti-hda-p", "Shear")
    (typed := box(page, "Pry-out factor k_8, M20/250")).fill("1.9")
    page.context.clear_cookies()
    press(page, "Review changes")
    expect(page.locator("#held-back")).to_contain_text("Your sign-in has expired")
    assert_fits_and_is_accessible(page)
    page.context.add_cookies(account)
    page.route("**/change/", lambda route: route.fulfill(body="A proxy's page"), times=1)
    do(page, "Try again")
    expect(page.locator("#failure")).to_be_visible()
    expect(typed).to_have_value("1.9")

    go(page, "Sizes and finishes")
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    box(page, "Remove the size M20/250").click()
    page.get_by_role("link", name="Workbench").click(no_wait_after=True)
    do(page, "Review changes")
    assert asked == ["confirm", "beforeunload"]
    expect(page.locator(".review tbody tr")).to_have_text(["M20/250: Pry-out factor k8 2 1.9"], use_inner_text=True)


def test_an_export_is_imported_with_a_change(page, tmp_path):
    edit(page, "hilti-hus4", "General")
    with page.expect_download() as started:
        press(page, "Export CSV")
    (file := tmp_path / "screw.csv").write_bytes(started.value.path().read_bytes().replace(b",18.8,", b",18.5,"))
    page.locator("[name=file]").set_input_files(file)
    do(page, "Import and review")
    expect(page.locator(".review tbody tr")).to_have_text(
        ["8/60: Steel, shear VRk,s 18.8 kN 18.5 kN"], use_inner_text=True
    )
    do(page, "Apply")
    expect(page.get_by_text("hilti-hus4 is saved")).to_be_visible()


def test_by_keyboard_alone(page):
    edit(page, "wurth-w-faz", "General")
    with sending(page):
        tab_to(page, page.get_by_role("button", name="Articles and prices"), "Shift+Tab")
        page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Articles and prices")).to_be_focused()
    tab_to(page, box(page, "Unit price, M8/46"))
    page.keyboard.type("2")
    page.keyboard.press("Control+Enter")
    with sending(page):
        tab_to(page, page.get_by_role("button", name="Review changes"), "Shift+Tab")
        page.keyboard.press("Enter")
    expect(page.locator(".review tbody tr")).to_have_count(6)
    tab_to(page, page.get_by_label("What is this change for?"))
    page.keyboard.press("Enter")
    expect(page.get_by_text("wurth-w-faz is saved")).to_be_visible()
