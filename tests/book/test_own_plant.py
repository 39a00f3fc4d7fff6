"""The page "Plan your own product", as the owner of a small workshop uses it."""

import io
import json
import re
from pathlib import Path
from zipfile import ZipFile

import openpyxl

from ippi.commands import main
from ippi.teaching import plants
from tests.book.expecting import expect
from tests.book.test_work import FILL, import_work, stored
from tests.teaching.own_plant.owner import NUMBERS

CLIPBOARD = Path(__file__).parent / "clipboard"
RELEASED = Path(__file__).parents[1] / "promises" / "work-own-product.json"
PASTE = """(target, [text, html]) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    if (html) clipboardData.setData("text/html", html);
    if (html) clipboardData.items.add(new File(["PNG"], "image.png", { type: "image/png" }));
    const event = { clipboardData, bubbles: true, cancelable: true };
    target.dispatchEvent(new ClipboardEvent("paste", event));
}"""
IS_ABOVE_THE_BAR = """document.activeElement.closest("tr").getBoundingClientRect().bottom
    <= document.querySelector(".ippi-bar").getBoundingClientRect().top"""
CAPTIONS_OF_WIDE_TABLES = """(tables) => tables
    .filter((table) => table.scrollWidth > table.clientWidth && table.querySelector("caption"))
    .flatMap((table) => [0, table.scrollWidth].map((scrolled) => {
        table.scrollLeft = scrolled;
        const words = new Range();
        words.selectNodeContents(table.querySelector("caption"));
        const [text, room] = [words.getBoundingClientRect(), table.getBoundingClientRect()];
        return text.left >= room.left && text.right <= room.right ? "whole" : String(words);
    }))"""
PLACES = """(grid) => ["[aria-label^=Part]", "[aria-label^=Price]", ".ippi-row-cost"].map(
    (cell) => grid.querySelector(`tbody ${cell}`).getBoundingClientRect().toJSON())"""
DROP = """(target, text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "dropped.csv"));
    target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


class Owner:
    def __init__(self, reader, folder):
        self.page, self.folder = reader.open("own-product"), folder
        self.root = reader.live(".ippi-own-plant")

    def part(self, name):
        return self.root.locator(f".ippi-{name}")

    def box(self, label):
        return self.root.get_by_label(label, exact=True)

    def press(self, words):
        self.root.get_by_role("button", name=words).first.click()

    def fill_in(self, numbers=NUMBERS):
        for key, text in numbers.items():
            self.root.locator(f"[name={key}]").fill(text)

    def paste(self, target, text="", copied=None):
        files = [CLIPBOARD / f"{copied}.{end}" for end in ("txt", "html")] if copied else []
        target.evaluate(PASTE, [each.read_text(encoding="utf-8") for each in files] or [text, ""])

    def upload(self, name, content):
        # From a disk, because Playwright takes many seconds to hand over 21 MB itself.
        (self.folder / name).write_bytes(content)
        self.root.locator("[type=file]").set_input_files(self.folder / name)

    def download(self, words):
        with self.page.expect_download() as saved:
            self.press(words)
        saved.value.save_as(path := self.folder / saved.value.suggested_filename)
        return path

    def has_costs(self, *costs):
        expect(self.root.locator("td.ippi-row-cost")).to_have_text(list(costs))

    def plan(self):
        expect(self.part("results")).to_have_attribute("aria-busy", "false")
        return self.part("results").text_content()


def test_she_types_a_list_by_keyboard_makes_mistakes_and_comes_back(reader, tmp_path):
    reader.page.set_viewport_size({"width": 375, "height": 667})
    owner = Owner(reader, tmp_path)
    page, keys, message = owner.page, owner.page.keyboard, owner.part("message")
    owner.box("Part, row 1").focus()
    for row in ("<b>leg", "3", "4"), ("seat", "1", "9,5"), ("pin", "6", "o.1"), ("oil", "1", "2"):
        for text, key in zip(row, ("Tab", "Tab", "Enter"), strict=True):
            keys.insert_text(text)
            keys.press(key)
    owner.has_costs("12.00", "9.50", "?", "2.00", "")
    page.wait_for_function(IS_ABOVE_THE_BAR)
    owner.part("faults").get_by_role("button", name="Row 3").click()
    keys.insert_text("0.1")
    for key in (
        "ArrowDown",
        "Home",
        "ArrowLeft",
        "Home",
        "ArrowLeft",
        "Home",
        "ArrowLeft",
        "Space",
    ):
        keys.press(key)
    owner.has_costs("12.00", "9.50", "0.60", "", "")
    keys.press("Escape")
    expect(owner.part("add-row")).to_be_focused()
    name, price, cost = owner.part("grid").evaluate(PLACES)
    assert name["width"] > 240 and name["bottom"] <= price["top"] + 1
    assert max(name["right"], price["right"]) <= cost["left"] + 1
    assert page.evaluate("document.documentElement.scrollWidth") <= 375

    owner.fill_in(NUMBERS | {"holding_percent": "0.2"})
    expect(owner.part("no-plan")).to_contain_text("could be 20% or 0.2%")
    assert reader.accessibility_faults() == []
    owner.box("Holding rate").fill("20")
    plan = owner.plan()
    assert "Parts per finished unit 22.10" in plan and "<b>leg" in plan
    assert re.search(r"Order (now|next on Monday \S+): 1 order", plan)  # today may be a Saturday
    assert "Predict" not in owner.root.text_content()
    assert set(owner.root.locator(".ippi-table").evaluate_all(CAPTIONS_OF_WIDE_TABLES)) == {"whole"}

    work = stored(page)
    for name, content in ("invoice.pdf", b"%PDF-1.7\n\x00\xff"), ("vast.csv", b"x" * (21 * 2**20)):
        owner.upload(name, content)
        expect(message).to_contain_text(name)
        expect(message).to_contain_text("Your table has not changed.")
    assert stored(page) == work
    owner.press("Remove row 1")
    owner.has_costs("9.50", "0.60", "", "")
    keys.press("Control+z")
    owner.has_costs("12.00", "9.50", "0.60", "", "")
    owner.press("Start again")
    expect(owner.box("Demand")).to_have_value("")
    owner.press("Undo")
    assert owner.plan() == plan
    owner.press("Redo")
    page.reload()
    expect(owner.part("no-plan")).to_contain_text("The table has no part yet.")
    owner.press("Bring back your typed list (4 rows)")
    assert owner.plan() == plan


def test_she_pastes_from_libreoffice_and_corrects_the_guess(reader, tmp_path):
    owner = Owner(reader, tmp_path)
    owner.box("Part, row 1").focus()
    owner.paste(owner.box("Part, row 1"), copied="list")
    expect(owner.part("summary")).to_be_focused()
    # The screws cost 0.0349 each, which the sheet shows as $0.03.
    owner.has_costs("5.22", "0.4188", "1.70", "18.75", "")
    expect(owner.box("Part, row 3")).to_have_value("cedar board 150 mm")
    expect(owner.box("Part, row 4")).to_have_value('screw 1" & <cap>')
    expect(owner.box("Due date, row 3")).to_have_value("2027-02-15")
    expect(owner.box("Count row 7")).not_to_be_checked()
    owner.paste(owner.box("Price of one, row 4"), copied="prices")
    owner.has_costs("5.22", "52.20", "0.0698", "0.01275", "")
    owner.paste(owner.box("Part, row 7"), 'lid\t1\t3\r\n"big\r\nfoot"\t4\t1\r\n')
    expect(owner.box("Part, row 8")).to_have_value("big foot")
    owner.press("Undo")
    owner.press("Undo")
    owner.has_costs("5.22", "0.4188", "1.70", "18.75", "")

    two_prices = "Part\tQty\tPrice\tPrice\nbase\t1\t12\t10\nbolt\t4\t3\t2"
    owner.paste(owner.box("Paste a whole list"), two_prices)
    owner.has_costs("12.00", "12.00")
    expect(owner.part("open-doubts")).to_be_visible()
    assert reader.accessibility_faults() == []
    expect(owner.part("doubt").locator("button:has(mark)")).to_have_text(
        re.compile(r"^Price \(column C\)[^.]* \(24\.00\) in use$")
    )
    owner.box("What column C: Price (column C) is").select_option("line_total")
    expect(owner.part("doubt").locator("button").first).to_have_text("Keep it as it is")
    owner.page.keyboard.press("Control+z")
    owner.press("(18.00)")
    owner.has_costs("10.00", "8.00")
    owner.box("Price of one, row 2").fill("11")
    owner.has_costs("11.00", "8.00")
    owner.box("What column C: Price (column C) is").select_option("line_total")
    owner.has_costs("12.00", "3.00")
    owner.box("What column D: Price (column D) is").select_option("unit_cost")
    owner.has_costs("11.00", "8.00")


def test_a_long_list_is_shown_a_page_at_a_time(reader, tmp_path):
    owner = Owner(reader, tmp_path)
    rows = "".join(f"\npart {n}.,2,{n}" for n in range(2, 1002))
    owner.root.evaluate(DROP, f"Part,Qty,Unit price{rows}")
    expect(owner.part("summary")).to_contain_text("1,000 parts, 1,003,000.00")
    assert owner.root.locator(".ippi-grid tbody tr").count() == 50
    owner.box("Quantity, row 51").press("ArrowDown")
    expect(owner.box("Quantity, row 52")).to_be_focused()
    owner.root.get_by_label("Find").fill("part 777.")
    owner.box("Quantity, row 777").fill("3")
    owner.has_costs("2,331.00")
    expect(owner.part("sum")).to_contain_text("1,003,777.00")


def test_the_page_and_the_command_give_the_same_orders(newcomer, tmp_path):
    owner, reader = Owner(newcomer, tmp_path), newcomer  # whose cache cannot hide a request
    loaded, output = len(reader.requests), owner.root.locator("output")
    assert sum("/own-plant." in request.url for request in reader.requests) == 2
    files = [plants.data_file(name) for name in ("first_rover_parts.csv", "first_rover.toml")]
    owner.root.locator("[type=file]").set_input_files(files)
    expect(output).to_contain_text("3,651,363.63")
    owner.root.get_by_text("Working days and other rules").click()
    owner.fill_in({"lot_step": "25", "runs": "2"})
    expect(output).to_contain_text("3,651,512.59")
    plan = owner.plan()

    saved, ours = owner.download("Save"), [tmp_path / "our.csv", tmp_path / "our.xlsx"]
    outputs = ["--csv", ours[0], "--xlsx", ours[1], "--purchase-orders", tmp_path / "sent"]
    assert main(["orders", "--runs", "2", *map(str, (saved, *outputs))]) == 0
    with ZipFile(owner.download("Download all purchase orders")) as orders:
        assert orders.namelist() == sorted(path.name for path in (tmp_path / "sent").iterdir())
    assert owner.download("Download the calendar").read_bytes() == ours[0].read_bytes()
    books = map(openpyxl.load_workbook, (owner.download("Download a workbook"), ours[1]))
    theirs, expected = ([list(sheet.values) for sheet in book] for book in books)
    assert theirs == expected
    owner.box("Buyer").fill("")
    owner.press("Download the orders to send first")
    expect(owner.part("message")).to_contain_text("Fill in Buyer.")

    book, file = openpyxl.Workbook(), io.BytesIO()
    for sheet, price in (book.active, 3), (book.create_sheet("Other"), 5):
        for row in ["Part", "Qty", "Price"], ["bolt", 2, price]:
            sheet.append(row)
    book.save(file)
    owner.upload("two.xlsx", file.getvalue())
    owner.box("Sheet").select_option("Other")
    owner.has_costs("10.00")
    owner.box("Kind of plan").select_option("paper")
    expect(output).to_contain_text("unit 10.00")  # or the next line could still see the old plan
    owner.root.locator("[type=file]").set_input_files(saved)
    expect(output).to_contain_text("3,651,512.59")
    assert owner.plan() == plan
    assert all(request.method == "GET" for request in reader.requests)
    later = {r.url.rsplit("/", 1)[1] for r in reader.requests[loaded:] if r.url.startswith("http")}
    fetched = {name.partition(".")[0] for name in later if not name.endswith((".woff2", ".png"))}
    assert fetched == {"openpyxl", "rest"}  # it needs more of the standard library than a lab does


def test_released_work_opens_whole_and_is_kept_only_while_she_wants_that(newcomer, tmp_path):
    reader = newcomer  # whose tabs have a process each, as a real reader's have
    import_work(reader, RELEASED.read_bytes())
    assert json.loads(stored(reader.page)) == json.loads(RELEASED.read_bytes())
    owner = Owner(reader, tmp_path)
    owner.has_costs("4.50", "0.30", "")
    expect(owner.part("doubt")).to_contain_text("Row 4 may be a part.")
    assert "Total cost per year" in owner.plan()
    owner.press("Bring back your typed list (1 row)")
    owner.has_costs("7.00")
    owner.box("Part, row 1").fill("mine")

    second = reader.context.new_page()
    second.goto(f"{reader.book}chapters/your-work.html")
    second.locator(".ippi-work [type=file]").set_input_files(RELEASED)
    owner.has_costs("4.50", "0.30", "")
    owner.press("Bring back your typed list (1 row)")
    expect(owner.box("Part, row 1")).to_have_value("mine")
    second.close()

    keep = owner.root.get_by_label("Keep my work")
    keep.uncheck()
    owner.box("Part, row 1").fill("secret")
    assert json.loads(stored(owner.page))["pages"] == {"own-product": {"product:own": {}}}
    owner.page.evaluate(FILL)
    keep.check()
    expect(owner.part("unsaved")).to_contain_text("has no room for it")


def test_the_addresses_of_the_earlier_lab_lead_to_the_page(reader):
    reader.page.goto(f"{reader.book}labs/own-plant.html?own-plant.order_cost=5#lab-own-plant")
    expect(reader.page.locator("#lab-own-plant .ippi-grid")).to_be_visible()
    reader.requests.clear()
    page = reader.open("11-real-product", "?own-plant.order_cost=5#lab-own-plant")
    expect(
        page.locator("article").get_by_role("link", name="Plan your own product")
    ).to_be_in_viewport()
    assert not any("/own-plant." in request.url for request in reader.requests)
