"""The report, opened from a file in headless Chromium."""
import json
import os
import shutil

import pytest

NAMES = ["<script>alert(1)</script>", '"a,b"', "=1+1", "</script><img src=x>", "<!--", "&amp;", "Zoë\ttab", "x" * 200]


@pytest.fixture(scope="module")
def browser():
    webdriver = pytest.importorskip("selenium.webdriver")
    if not shutil.which("chromedriver"):
        pytest.skip("ChromeDriver is not installed")
    options = webdriver.ChromeOptions()
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", *(["no-sandbox"] if os.geteuid() == 0 else [])):
        options.add_argument("--" + flag)
    driver = webdriver.Chrome(service=webdriver.chrome.service.Service(shutil.which("chromedriver")), options=options)
    yield driver
    driver.quit()


class Page:
    def __init__(self, browser):
        self.browser = browser

    def one(self, selector):
        return self.browser.find_element("css selector", selector)

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)", selector)

    def search(self, section, text):
        box = self.one(f"#{section} input")
        box.clear()
        box.send_keys(text)
        return self.texts(f"#{section} summary b")

    def fits(self, width):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False})
        return self.browser.execute_script("return document.documentElement.scrollWidth") <= width


@pytest.fixture
def report(run, browser, tmp_path):
    """Opens the report of files or JSON values. Every page must fit a phone, stand alone and log no error."""
    def show(*inputs, options=(), code=0):
        paths = list(inputs)
        for position, value in enumerate(inputs):
            if isinstance(value, dict):
                paths[position] = tmp_path / f"input{position}.json"
                paths[position].write_text(json.dumps(value))
        done = run("report", *paths, *options, "-o", tmp_path / "report.html")
        assert done.returncode == code, done.stderr
        browser.get((tmp_path / "report.html").as_uri())
        page = Page(browser)
        assert page.fits(360) and page.fits(1280)
        assert page.texts("[src], [href], img") == []
        return page
    yield show
    assert browser.get_log("browser") == []


def test_a_solved_market(report, root):
    page = report(root / "examples/studios.json", options=["--objective", "matched"])
    assert "proven best" in page.one("#verdict").text
    assert page.texts(".tile")[0] == "22 of 22workers placed"
    assert sum(map(int, page.texts(".chart b"))) == 22
    assert page.texts("#constraints .pill") == ["met, slack 135", "met, no slack", "met, no slack", "met"]
    assert len(page.texts("#firms .bar")) == 10

    assert page.search("workers", "FOXGLOVE") == ["di", "kai", "quinn", "uma"]
    assert page.search("firms", "quinn") == ["foxglove"]
    assert page.search("workers", "nobody at all") == []
    assert page.one("#workers [role=status]").text == "Nothing found"
    assert page.search("workers", "bo")[0] == "bo"
    assert "bo is at beacon" in page.one("#workers details").text


def test_a_row_opens_to_its_explanation(report, root):
    page = report(root / "examples/paper/technology-tree.json", {"f1": ["w1", "w2"], "f2": ["w3", "w4"]})
    row = page.one("#workers details:nth-child(2)")
    assert "prefers that" not in row.text
    row.click()
    assert "f2 has w3 and w4, and prefers that to any team with w2." in row.text
    assert page.texts("#tree g title") == ["v1: + w1 and w2: used by f1", "v2: + w3", "v3: + w4: used by f2"]


def test_the_reason_is_told_and_drawn(report, root):
    page = report(root / "examples/paper/no-stable-matching.json", code=1)
    assert page.one("#verdict").text == "No stable matching exists."
    assert len(page.texts(".story li")) == 3 and "--almost-stable" in page.one("#reason").text
    assert page.texts("#reason g title") == ["f1: w1, w2", "f2: w1", "f2: w2"]
    assert sorted(page.texts("#reason .label")) == ["f2", "w1", "w2"]


def test_blocks_and_faults(report, root):
    page = report(root / "examples/studios.json", {"anvil": ["max", "omar"], "ember": ["cy", "lena"]}, code=1)
    assert "broken by 3" in page.texts("#constraints .pill")
    page.one("#blocks button").click()
    assert len(page.texts("#blocks .row")) == 31

    page = report(root / "examples/studios.json", {"anvil": ["max"]}, code=1)
    assert "not one of its teams" in page.one("#faults").text
    assert page.texts("#blocks") == []


def test_a_long_list_is_searched_whole(report, run, tmp_path):
    run("generate", "hospitals", 200, "-o", tmp_path / "large.json")
    page = report(tmp_path / "large.json")
    assert page.one("#workers [role=status]").text == "25 of 4,000"
    page.one("#workers button").click()
    assert page.texts("#workers summary b") == [f"w{i}" for i in range(100)]
    assert page.search("workers", "w399") == ["w399"] + [f"w399{i}" for i in range(10)]
    assert page.one("#workers details p").text.startswith("w399 is ")


def test_wpi(report, shared):
    page = report(shared / "markets/wpi/wpi-2018-strict.json")
    assert page.texts(".tile")[0] == "890 of 927workers placed"
    page.search("workers", "unmatched")
    assert page.one("#workers [role=status]").text == "25 of 37"


def test_an_empty_market(report):
    assert report({"firms": {}, "workers": {}}).one("#verdict").text == "This matching is stable."


def test_names_stay_text(report):
    shown = [name.replace("\t", "\\x09") for name in NAMES]
    padding = [f"w{i}" for i in range(30)]
    for workers in (NAMES + padding, padding + NAMES):
        page = report({"technologies": {name: {"adds": [name]} for name in NAMES},
                       "firms": {name: {"technologies": [name]} for name in NAMES},
                       "workers": {name: [name] if name in NAMES else [] for name in workers},
                       "constraints": [{"name": name, "max": 99} for name in NAMES]}, options=["--title", NAMES[0]])
        assert page.browser.title == page.one("h1").text == NAMES[0]
        assert page.texts("#firms summary b") == page.texts("#constraints b") == shown
        assert page.texts("#tree .name")[:-1] == shown[:-1]
        for name in NAMES[:6]:
            assert page.search("workers", name)[0] == name
            assert page.one("#workers details p").text == f"{name} is at {name}, their first choice."
        assert page.search("workers", "zoe") == [shown[6]]
        assert len(page.texts("script")) == 3

    one, two = NAMES[0], NAMES[3]
    page = report({"firms": {one: {"teams": [[one, two]]}, two: {"teams": [[one], [two]]}},
                   "workers": {one: [one, two], two: [two, one]}}, code=1)
    assert page.texts("#reason .name") == [one, two, two]
    assert f"If {one} hires {one} and {two}" in page.one(".story").text


def test_options_for_solving_are_refused_with_a_matching(run, root, tmp_path):
    market = root / "examples/studios.json"
    run("solve", market, "-o", tmp_path / "result.json")
    done = run("report", market, tmp_path / "result.json", "--objective", "matched", "-o", tmp_path / "report.html")
    assert done.returncode == 2 and "--objective" in done.stderr
    assert not (tmp_path / "report.html").exists()
