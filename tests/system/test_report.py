"""The page that --html writes, driven in headless Chromium."""

import os
import shlex
import shutil
import sys

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

QUIET = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update",
         "--disable-dev-shm-usage", "--window-size=1200,900"]

SQUEEZE = "length 10\ninsert a {0} {3} at {0}\ninsert b {1} {2}\ninsert c {1} {2}\ndelete b\n"


def squeeze(origin=0):
    """b moves a, c is refused because of b, and b leaves."""
    return SQUEEZE.format(*(origin + time for time in (0, 5, 16, 30)))


class Page:
    def __init__(self, driver):
        self.driver = driver

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return [element.get_attribute("textContent") for element in self.all(selector)]

    def text(self, selector):
        return self.all(selector)[0].text

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()

    def shapes(self, selector):
        """Left edges and widths, in pixels."""
        return [(float(shape.get_attribute("x")), float(shape.get_attribute("width")))
                for shape in self.all(selector)]

    def size(self):
        return self.driver.execute_script("return document.querySelectorAll('*').length")


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    binary, driver_path = shutil.which("chromium"), shutil.which("chromedriver")
    assert binary and driver_path, "install chromium and chromium-driver, as ./dev test does"
    options = webdriver.ChromeOptions()
    options.binary_location = binary
    for flag in QUIET + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.add_argument(f"--user-data-dir={tmp_path_factory.mktemp('profile')}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    driver = webdriver.Chrome(service=Service(driver_path), options=options)
    yield driver
    driver.quit()


@pytest.fixture
def report(reslot, browser, tmp_path, build, request):
    """Runs a command with --html and opens the page. Afterwards, saves a screenshot."""

    def show(*arguments, status=0):
        reslot(*arguments, "--html", "report.html", status=status)
        browser.get((tmp_path / "report.html").as_uri())
        return Page(browser)

    yield show
    (build / "screenshots").mkdir(exist_ok=True)
    browser.save_screenshot(str(build / "screenshots" / f"{request.node.originalname}.png"))
    # Script errors show here, and so does any attempt to load something, which the policy stops.
    assert browser.get_log("browser") == []


def test_stepping_by_keyboard(report, write):
    page = report("run", write(squeeze()))
    assert "Step 2 of 4: insert b, window 5 to 16" in page.text("#caption")
    assert len(page.all(".move")) == 1
    assert page.texts(".moved .name") == ["a"] and page.texts(".new .name") == ["b"]
    assert page.texts("#move-items li")[0].startswith("a from 0 to ")

    page.press(Keys.RIGHT)
    assert "Refused: infeasible" in page.text("#caption")
    assert page.texts(".task.tight .name") == ["b"] and len(page.all(".spot.tight")) == 1
    page.press(Keys.END)
    assert page.texts(".gone .name") == ["b"] and len(page.all(".slot")) == 1
    page.press(Keys.HOME)
    assert page.all(".slot") == []
    page.press("r", "M", Keys.LEFT)
    assert "Step 1 of 4" in page.text("#caption") and page.all(".move") == []


def test_a_live_schedule(report, write):
    page = report("run", write("length 10\nbuffer 2\ninsert a 0 60 at 0\ninsert b 0 60 at 20\n"
                               "insert c 0 60 at 32\nnow 5\npin c\nclose 20 25\ninsert d 0 20\n"
                               "update b 0 70\nunpin c\n"))
    assert "Step 5 of 8: close 20 to 25" in page.text("#caption")
    assert "The time is 5. The buffer is 2." in page.text("#caption")
    assert page.texts(".moved .name") == ["b"]
    counts = [len(page.all(f"svg .{kind}")) for kind in ("closed", "now", "pin", "buffer")]
    assert counts == [1, 1, 1, 3]
    page.press(Keys.END)
    assert page.all("svg .pin") == [] and len(page.all(".slot")) == 3
    page.press(Keys.LEFT)
    assert "update b, window 0 to 70" in page.text("#caption") and len(page.all("svg .pin")) == 1
    page.press(Keys.HOME)
    assert page.all("svg .closed") == []
    page.press("r")
    assert page.texts(".task.tight .name") == ["a"]


def test_pointer_controls(report, write):
    page = report("run", write(squeeze()))
    (_, width), = page.shapes(".new .slot")
    page.all("#zoom-out")[0].click()
    (left, narrower), = page.shapes(".new .slot")
    assert narrower < width
    ActionChains(page.driver).drag_and_drop_by_offset(page.all("#timeline")[0], 50, 0).perform()
    assert page.shapes(".new .slot")[0][0] == pytest.approx(left + 50, abs=1)
    page.all("#next-refusal")[0].click()
    assert "Step 3" in page.text("#caption")
    page.all("#chart")[0].click()
    assert "Step 2" in page.text("#caption")


def test_epoch_nanoseconds_are_drawn_exactly(report, write):
    near = report("run", write(squeeze())).shapes(".slot")
    page = report("run", write(squeeze(3881520000000000010)))
    assert page.shapes(".slot") == near
    assert "3881520000000000015 to 3881520000000000026" in page.text("#caption")
    assert "3881520000000000020" in page.texts(".mark")


def test_a_tables_zone_rooms_and_columns_are_shown(report, write):
    table = write("id,start,end,slot,room,note\n"
                  "a,2026-03-08 00:00,2026-03-08 06:00,2026-03-08 01:00,Room A,x\n", "tasks.csv")
    page = report("run", table, "--length", "4h", "--zone", "America/New_York")
    hours = {mark[11:13] for mark in page.texts(".mark")}
    assert {"01", "03"} <= hours and "02" not in hours
    assert page.texts(".lane-name") == ["Room A"]
    assert "'room' as processor; ignored 'note'" in page.text("#notes")


def test_a_vast_window_does_not_dwarf_its_slot(report, write):
    page = report("run", write("insert a 0 4000000000000000000\n"))
    assert page.texts(".new .name") == ["a"]


def test_times_keep_their_notation_and_lanes_their_processor(report, write):
    rows = "".join(f"{name},2026-03-04T09:00+01:00,2026-03-04T10:00+01:00\n" for name in "abc")
    page = report("run", write("id,start,end\n" + rows, "tasks.csv"), "--length", "45m",
                  "--processors", "3")
    assert "window 2026-03-04T09:00+01:00 to 2026-03-04T10:00+01:00" in page.text("#caption")
    assert "2026-03-04 09:30" in page.texts(".mark")
    assert [len(lane.find_elements(By.CSS_SELECTOR, ".slot")) for lane in page.all(".lane")] == [
        1, 1, 1]


def test_names_stay_text(report, write):
    names = ["</script><img src=x>", "<!--<script>", "<!--{{data}}-->&amp;", "/*{{script}}*/\u2028"]
    page = report("run", write("".join(f'insert "{name}" 0 4\n' for name in names), "<b>.trace"))
    assert sorted(tip.split("\n")[0] for tip in page.texts(".task title")) == sorted(names)
    assert page.text("#topic").endswith("<b>.trace") and page.all("img") == []


def test_both_themes(report, write):
    page = report("run", write(squeeze()))
    body = page.all("body")[0]
    before = body.value_of_css_property("background-color")
    page.all("#theme")[0].click()
    assert body.value_of_css_property("background-color") != before


def test_a_counterexample_opens_at_its_broken_step(report, root):
    page = report("run", root / "corpus/counterexamples/va.trace", "--allocator", "va", status=1)
    assert page.text("#ruling") == "promise broken" and "accepts" in page.text("#fault")
    assert "Step 18 of 18" in page.text("#caption") and len(page.all(".spot.wrong")) == 1
    assert "the promised bound" in page.text("#chart-key")


# Puts each task at the start of its window, whatever is there.
CARELESS = """
import json, sys
for words in map(str.split, sys.stdin):
    if words[:1] == ["insert"]:
        print(json.dumps({"op": "insert", "id": words[1], "ok": True, "slot": words[2],
                          "processor": 0, "moves": []}), flush=True)
    elif words[:1] == ["delete"]:
        print(json.dumps({"op": "delete", "id": words[1], "ok": True}), flush=True)
"""


def test_a_long_trace_is_cut_but_shows_its_late_fault(report, write, tmp_path):
    trace = "".join(f"insert t{rank} {rank} {rank + 2}\n" for rank in range(15000))
    command = shlex.join([sys.executable, str(write(CARELESS, "careless.py"))])
    page = report("run", write(trace + "insert late 12000 12002\n"), "--exec", command,
                  "--like", "fa", status=1)
    assert (tmp_path / "report.html").stat().st_size < 5_000_000
    assert "the first 10000 of 15001 steps" in page.text("#notes")
    assert sorted(page.texts(".wrong .name")) == ["late", "t12000"]
    page.press(Keys.LEFT, Keys.LEFT, "0")
    assert "Step 10,000" in page.text("#caption")
    assert "Not drawn" in page.text("#unseen") and page.size() < 1000


def test_the_departures(report, samples):
    page = report("run", samples / "departures-lga.trace", "--allocator", "fa")
    assert page.texts("#totals dd")[:3] == ["2,903", "13", "50"] and page.texts("#notes li") == []
    assert len(page.all(".move")) == int(page.texts("#totals dd")[4])
    page.press(Keys.HOME, "m")
    assert "the bound is" in page.text("#caption")
    page.press("r")
    assert page.all(".task.tight") and page.size() < 2000


def test_compare_switches_between_allocators(report, write):
    page = report("compare", write("insert a 0 4\ninsert b 0 4\n"))
    buttons = {button.text: button for button in page.all("#run-rows button")}
    for name in ["ordered", "fa", "auto"]:
        buttons[name].click()
        assert page.text("#label") == name and len(page.all(".slot")) == 2


def test_prove_shows_each_counterexample_under_its_claim(report):
    page = report("prove", "--quick", "va-conjecture", "alignment-remark")
    assert {"refuted", "erratum"} <= set(page.texts(".claim .pill"))
    assert not page.all("#viewer")[0].is_displayed()
    for button in page.all(".claim button"):
        button.click()
        assert page.all(".claim + tr #timeline .slot") and page.all(".spot")


def test_fuzz_shows_the_shrunk_failure(report, write):
    command = shlex.join([sys.executable, str(write(CARELESS, "careless.py"))])
    page = report("fuzz", "--exec", command, "--like", "fa", "--seed", "1", "--time", "120",
                  "--out", "found", status=1)
    assert page.text("#ruling") == "promise broken" and page.all("#facts dd")
