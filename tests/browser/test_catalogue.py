from playwright.sync_api import expect

from tests.browser.support import fetch, press
from tests.builders import PASSWORD

CELLS = {
    "product.code": "x-bolt",
    "product.manufacturer": "Example maker",
    "product.name": "X",
    "product.kind": "Wedge anchor",
    "anchor.code": "M12",
    "anchor.size": "M12",
    "anchor.d": "12",
    "anchor.d_nom": "12",
    "anchor.A_s": "84,3",
    "anchor.h_ef": "100",
    "anchor.drill_depth": "120",
    "anchor.h_min": "150",
    "anchor.c_min": "50",
    "anchor.s_min": "50",
    "finish zinc dry Zinc": "50",
    "N_Rk_s": "60",
    "gamma_Ms_N": "1.5",
    "V_Rk_s": "30",
    "gamma_Ms_V": "1.25",
    "k7": "1",
    "k8": "2",
    "gamma_inst": "1",
    "N_Rk_p uncracked": "45",
    "N_Rk_p cracked": "30",
    "c_cr_sp": "150",
}


def test_add_a_product_design_with_it_and_lower_a_value(page, first_start):
    page.goto(first_start[1])
    press(
        page, "Create account", name="Admin", email="a@example.org", team="Firm", password1=PASSWORD, password2=PASSWORD
    )
    page.goto("/admin/anchors/product/add/")
    for key, text in CELLS.items():
        page.locator(f'input[aria-label^="{key} "]').first.fill(text)
    page.get_by_label("product.status").select_option("published")
    press(page, "Review changes")
    press(page, "Apply")
    expect(page.get_by_text("x-bolt is saved")).to_be_visible()

    page.goto("/clients/new/")
    press(page, "Create client", name="Client")
    press(page, "New project")
    press(page, "Create project", name="Hall")
    press(page, "New connection")
    press(page, "Example maker X M12")
    press(page, "Save", mark="B1")
    press(page, "Issue…")
    press(page, "Issue note")
    issued, history = fetch(page, "Issued note").stream.getvalue(), page.url

    page.goto("/admin/anchors/product/")
    press(page, "X")
    page.get_by_label("N_Rk_p cracked M12").fill("3")
    press(page, "Review changes")
    expect(page.locator(".review")).to_contain_text("1 would change verdict")
    press(page, "Apply")
    expect(page.get_by_text("x-bolt is saved")).to_be_visible()
    page.goto(history)
    expect(page.locator(".notice.warning")).to_contain_text("now Fails")
    expect(page.get_by_text("Rests on superseded data")).to_be_visible()
    assert fetch(page, "Issued note").stream.getvalue() == issued
