"""The explorers for a reader who uses a keyboard or a screen reader."""

from playwright.sync_api import expect

from tests.browser.axe import serious_faults
from tests.browser.test_explorers import questions, shown


def test_handles_have_names_the_verdict_is_announced_and_axe_finds_no_serious_fault(lab):
    page = lab.page
    others = ["ae.explore.workbench(stage='Select')", "ae.practice.identify(seed=3)"]
    ex = shown(lab, "ae.explore.ar2()", questions(), *others).first
    expect(page.locator(".ae-explorer")).to_have_count(3)
    for name in ("AR root 1", "AR root 2", "The point (φ₁, φ₂) in the triangle"):
        expect(
            ex.get_by_role("button", name=f"{name}: drag, or use the arrow keys")
        ).to_be_visible()

    announcer = ex.locator("[aria-live=polite]")
    expect(announcer).to_have_text("")
    ex.get_by_role("button", name="Small but explosive").click()
    expect(announcer).to_contain_text("explosive")

    for name in ("More", "Code"):
        ex.get_by_role("button", name=name).click()
    assert serious_faults(page, ".ae-explorer") == []
    lab.theme("dark")
    assert serious_faults(page, ".ae-explorer") == []


def test_a_fine_step_lifts_a_real_root_and_reset_restores_a_stretched_slider(lab):
    ex = shown(lab, "ae.explore.ar2(phi1=0.5, phi2=0.24)")
    verdict = ex.locator(".ae-verdict")
    ex.get_by_role("button", name="AR root 1").press("Shift+ArrowUp")
    expect(verdict).to_contain_text("complex inverse roots")

    slider = ex.get_by_role("slider", name="φ₁")
    ex.get_by_label("Value of φ₁").fill("50")
    lab.page.keyboard.press("Enter")
    expect(slider).to_have_attribute("max", "51")
    ex.get_by_role("button", name="Reset").click()
    expect(verdict).to_contain_text("real inverse roots 0.800")
    expect(slider).to_have_attribute("max", "2.4")
