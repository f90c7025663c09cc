"""The page as its users meet it."""

import shutil
from pathlib import Path

import pypdf
from browsing import COUNTS, click, download, drag, drop, preview, totals
from playwright.sync_api import expect

import binval

SAMPLES = Path(__file__).parents[1] / "reading" / "sheets" / "samples"
MARKUP = "<img src=x onerror=alert(1)><b>&amp;"


def study_in(pdf):
    return pypdf.PdfReader(pdf).attachments["study.yaml"][0].decode()


def test_a_workbook_takes_two_clicks_to_its_pdf(page, tmp_path):
    page.set_input_files("#files", SAMPLES / "grouped-header.xlsx")
    expect(totals(page)).to_have_count(6)
    expect(page.locator(".grid td.laboratory").last).to_have_text("15")
    expect(page.locator(".labels .chip:visible")).to_have_text(["Method", "Level"])
    click(page, "4 Get the dossier")
    pdf = download(page, "PDF", tmp_path)
    assert pdf.name == "grouped-header.pdf"
    assert study_in(pdf) == binval.load(SAMPLES / "grouped-header.xlsx").record.decode()


def test_a_question_and_a_description_by_keyboard_and_the_same_bytes(page, tmp_path, cli):
    drop(page, "trial.csv", (SAMPLES / "doubtful.csv").read_text())
    card = page.locator("tr:has(.pointed) + tr .question")
    expect(card).to_be_focused()
    expect(page.locator(".pointed")).to_have_text("D")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(totals(page)).to_contain_text(["5/9"])
    expect(page.locator("#to-describe")).to_be_focused()
    page.keyboard.press("Enter")
    for text in ("", "Listeria: #1 in milk", "A committee"):
        page.keyboard.press("Tab")
        page.keyboard.type(text)
    page.get_by_label("Language of the dossier").select_option("fr")
    page.get_by_text("More text and settings").press("Tab")
    expect(page.locator(":focus")).to_have_text("Next: get the dossier")
    page.keyboard.press("Enter")
    expect(preview(page)).to_contain_text("Listeria: #1 in milk")
    expect(page.frame_locator("iframe").locator("html")).to_have_attribute("lang", "fr")

    study = download(page, "study file", tmp_path).rename("renamed (1).yaml")
    for name in ("PDF", "Word file"):
        saved = download(page, name, tmp_path)
        assert cli("report", study, "-o", again := Path(f"again{saved.suffix}")).status == 0
        assert again.read_bytes() == saved.read_bytes()
    mapping = download(page, "mapping", tmp_path)
    assert binval.load(SAMPLES / "doubtful.csv", mapping=mapping).totals.missing == 3

    page.set_input_files("#files", [shutil.copy(SAMPLES / "doubtful.csv", "next.csv"), mapping])
    expect(page.locator("#reading-status")).to_contain_text("next.csv: 3 laboratories")


def test_a_bad_cell_is_pointed_at_and_its_correction_keeps_the_description(page, tmp_path):
    drop(page, "counts.csv", COUNTS.format(6))
    click(page, "Next: describe")
    page.get_by_label("Title").fill("Kept")
    drop(page, "counts.csv", COUNTS.format(66))
    expect(page.locator("[data-row='2'] .faulty")).to_have_text("66")
    expect(page.locator("[data-row='2'] + .callout")).to_contain_text("66 positives of 8")
    click(page, "4 Get the dossier")
    expect(page.get_by_role("button", name="Download the PDF")).to_be_disabled()
    drop(page, "counts.csv", COUNTS.format(3))
    expect(totals(page)).to_have_text(["15/24"])
    click(page, "4 Get the dossier")
    assert {"title: Kept", "  B: 3/8"} < set(study_in(download(page, "PDF", tmp_path)).split("\n"))

    drop(page, "another.csv", COUNTS.format(1))
    expect(totals(page)).to_have_text(["13/24"])
    click(page, "Next: describe")
    expect(page.get_by_label("Title")).to_have_value("")
    click(page, "Use it for this study")
    expect(page.get_by_label("Title")).to_have_value("Kept")


def test_roles_change_and_change_back(page):
    drop(page, "counts.csv", COUNTS.format(6))
    click(page, "Column B (Positives): Positives")
    page.get_by_role("dialog").get_by_role("button", name="Negatives").click()
    expect(totals(page)).to_have_text(["6/24"])
    expect(page.get_by_role("button", name="Column B (Positives): Negatives")).to_be_focused()
    click(page, "Undo the last answer")
    expect(totals(page)).to_have_text(["18/24"])
    page.get_by_role("button", name="Row 2: Results").press("ArrowDown")
    page.keyboard.press("Enter")
    page.get_by_role("dialog").get_by_role("button", name="Not used").click()
    expect(totals(page)).to_have_text(["12/16"])


def test_a_dropped_folder_is_one_study_whose_rows_change_by_file(page):
    drag(page, SAMPLES / "file-per-lab", 600, 300)
    expect(totals(page)).to_have_text(["6/12", "12/12"])
    click(page, "B.csv")
    expect(page.locator(".grid td.laboratory").last).to_have_text("B")
    click(page, "Row 9: Results")
    page.get_by_role("dialog").get_by_role("button", name="Not used").click()
    expect(totals(page)).to_have_text(["6/12", "11/11"])
    page.go_back()
    expect(page.locator("#step-1")).to_be_visible()


def test_mistakes_show_at_their_fields_and_a_reload_loses_nothing(page):
    drop(page, "ct.csv", (SAMPLES / "ct-values.csv").read_text())
    cutoff = page.get_by_label("Highest Ct")
    cutoff.fill("400")
    page.reload()
    cutoff.press("Enter")
    expect(page.locator(".question .mistake")).to_contain_text("'400' is no Ct")
    cutoff.fill("36")
    cutoff.press("Enter")
    click(page, "Next: describe")
    page.get_by_label("Date of issue").fill("03/04/2026")
    click(page, "Exclude a laboratory")
    page.get_by_label("Laboratory", exact=True).select_option("B")
    page.reload()
    expect(page.get_by_label("Date of issue")).to_have_value("03/04/2026")
    expect(page.get_by_label("Reason")).to_have_accessible_description("Reason: This is needed.")
    click(page, "Next: get the dossier")
    click(page, "Show me")
    expect(page.get_by_label("Date of issue")).to_be_focused()
    expect(page.locator("[aria-invalid]")).to_have_count(2)


def test_slow_work_shows_progress_and_nothing_stale(page):
    click(page, "Listeria in ten")
    click(page, "4 Get the dossier")
    expect(preview(page)).to_contain_text("Detection of Listeria")
    held = []
    page.route("**/api/{preview,download/*}", lambda route: held.append(route))
    with page.expect_request("**/api/download/study"):
        click(page, "Download the study file")
    click(page, "3 Describe")
    page.get_by_label("Title").fill("Changed")
    expect(page.locator("#notice")).to_contain_text("Download it again")
    click(page, "4 Get the dossier")
    expect(page.locator("#progress")).to_contain_text("Analysing")
    expect(page.locator("iframe")).to_have_count(0)
    held[-1].continue_()
    expect(preview(page).locator("h1").first).to_have_text("Changed")


def test_text_stays_text(page):
    drop(page, f"{MARKUP}.csv", f"Lab,Positives,Replicates,{MARKUP}\n{MARKUP},5,8,x\nB,6,8,x\n")
    expect(page.locator(".tally tbody th").first).to_have_text(MARKUP)
    click(page, "Column D")
    expect(page.get_by_role("dialog")).to_contain_text(MARKUP)
    page.keyboard.press("Escape")
    click(page, "Next: describe")
    page.get_by_label("Title").fill(MARKUP + "{{ 7 * 7 }}")
    page.get_by_label("Date of issue").fill(MARKUP)
    expect(page.locator("[data-mistake=date]")).to_contain_text(MARKUP)
    page.get_by_label("Date of issue").fill("")
    click(page, "4 Get the dossier")
    expect(preview(page).locator("h1").first).to_have_text(MARKUP + "{{ 7 * 7 }}")
    assert page.locator("img").count() == preview(page).locator("img[src=x]").count() == 0


def test_the_blank_workbook_and_files_that_are_refused(page, tmp_path):
    page.get_by_text("Fit it to my study").click()
    page.get_by_label("Levels, one on each line").fill("low\nhigh")
    page.set_input_files("#files", download(page, "blank workbook", tmp_path))
    expect(page.locator(".grid")).to_contain_text("high")
    drop(page, "scan.pdf", "%PDF")
    expect(page.locator("#notice")).to_contain_text("binval reads files that end in")
    drop(page, "damaged.xlsx", "PK\x03\x04")
    expect(page.locator(".problems")).to_contain_text("is damaged")
    drop(page, "study.yaml", "title: A\nresults: {A: 9/8}\n")
    expect(page.locator("[data-row='1'] + .callout")).to_contain_text("more positives")


def test_starting_afresh_empties_the_form(page):
    drop(page, "counts.csv", COUNTS.format(6))
    click(page, "Next: describe")
    page.get_by_label("Title").fill("Old")
    drop(page, "counts.csv", COUNTS.format(3))
    expect(totals(page)).to_have_text(["15/24"])
    click(page, "Next: describe")
    expect(page.get_by_label("Title")).to_have_value("Old")
    click(page, "Start afresh")
    expect(page.get_by_label("Title")).to_have_value("")


def test_a_file_can_be_dropped_on_the_preview(page):
    drop(page, "counts.csv", COUNTS.format(6))
    expect(totals(page)).to_have_text(["18/24"])
    click(page, "4 Get the dossier")
    page.locator("#preview").hover()
    expect(page.locator("iframe")).to_have_css("pointer-events", "auto")
    expect(preview(page)).to_contain_text("Validation dossier")
    page.locator("#title-4").hover()
    page.screenshot()  # the browser finds what is under the pointer in what it last drew
    drag(page, SAMPLES / "doubtful.csv", 900, 400)
    expect(page.locator("#reading-status")).to_contain_text("doubtful.csv")


def test_a_double_click_removes_one_row(page):
    page.set_viewport_size({"width": 1366, "height": 2000})  # so that nothing scrolls between them
    drop(page, "a.yaml", "results: {A: 3/5}\napprovals: [{name: A, role: r}, {name: B, role: r}]")
    click(page, "Next: describe")
    page.get_by_role("button", name="Remove approval 1").dblclick()
    expect(page.get_by_label("Name", exact=True)).to_have_value("B")


def test_the_keyboard_keeps_its_place_and_a_menu_does_not_outlive_its_step(page):
    drop(page, "counts.csv", COUNTS.format(66))
    page.get_by_role("button", name="Choose the corrected file").focus()
    drop(page, "counts.csv", COUNTS.format(6))
    expect(page.locator("#title-2")).to_be_focused()
    click(page, "Column B")
    page.go_back()
    expect(page.locator("#title-1")).to_be_focused()
    expect(page.get_by_role("dialog")).to_be_hidden()
