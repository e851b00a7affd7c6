"""The report as Chromium shows it."""

import shutil
from xml.etree import ElementTree

import pytest
from conftest import REFERENCE
from report_samples import MARKUP, awkward, spectra, with_bands

playwright = pytest.importorskip("playwright.sync_api")

# Lists every label that leaves its plot or touches another, and every legend that lies on a curve.
FIND_FAULTS = """() => {
  const faults = [];
  for (const svg of document.querySelectorAll("figure svg")) {
    const report = fault => faults.push(`${svg.parentNode.id}: ${fault}`);
    const whole = svg.getBoundingClientRect();
    const texts = [...svg.querySelectorAll("text")].map(text => {
      // A line's box is taller than its ink.
      const {left, top, right, bottom, width, height} = text.getBoundingClientRect();
      const [dx, dy] = text.hasAttribute("transform") ? [width / 8, 0] : [0, height / 8];
      return {name: text.textContent, l: left + dx, r: right - dx, t: top + dy, b: bottom - dy};
    });
    texts.forEach((a, i) => {
      if (a.l < whole.left || a.r > whole.right || a.t < whole.top || a.b > whole.bottom)
        report(`${a.name} is clipped`);
      for (const b of texts.slice(0, i))
        if (a.l < b.r && b.l < a.r && a.t < b.b && b.t < a.b) report(`${a.name} hits ${b.name}`);
    });
    const box = svg.querySelector(".legend").getBBox();
    const frame = svg.querySelector("clipPath path").getBBox();
    if (box.y > frame.y + frame.height) continue;
    const covers = path => {
      for (let s = 0, length = path.getTotalLength(); s < length; s += Math.max(12, length / 40)) {
        const {x, y} = path.getPointAtLength(s);
        if (x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height) return true;
      }
      return false;
    };
    if ([...svg.querySelector(".curves").children].some(p => p.tagName == "path" && covers(p)))
      report("the legend covers a curve");
  }
  return faults;
}"""


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium")
    if path is None:
        pytest.skip("Chromium is not installed")
    with playwright.sync_playwright() as driver:
        chromium = driver.chromium.launch(executable_path=path)
        yield chromium
        chromium.close()


@pytest.fixture
def visit(browser):
    """Opens a file. No page may log a message, fail, or ask for anything more."""
    context = browser.new_context(offline=True)
    noise = []

    def open_file(path):
        page = context.new_page()
        page.on("console", lambda message: noise.append(message.text))
        page.on("pageerror", noise.append)
        page.on("request", lambda r: r.url == path.as_uri() or noise.append(r.url))
        page.goto(path.as_uri())
        return page

    yield open_file
    context.close()
    assert not noise


@pytest.fixture
def report(qtilde, tmp_path):
    (tmp_path / "bands.yoda").write_text(with_bands() + awkward())
    (tmp_path / "plain.yoda").write_text(spectra(-0.2) + awkward())
    (tmp_path / "data.yoda").write_text(spectra(prefix="/REF"))
    options = ["--data", "data.yoda", "--title", MARKUP, "-l", "qtilde", "-l", MARKUP]
    qtilde("report", "bands.yoda", "plain.yoda", *options, "-o", "report.html")
    return tmp_path / "report.html"


def check_layout(page, plots):
    assert page.locator("figure svg").count() == plots
    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    for width in (340, 1400):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.evaluate(FIND_FAULTS) == []


@pytest.mark.long
def test_layout_wide_and_narrow(visit, report):
    page = visit(report)
    check_layout(page, plots=13)
    targets = page.eval_on_selector_all("a", "links => links.map(a => a.hash.slice(1))")
    ids = page.eval_on_selector_all("[id]", "all => all.map(element => element.id)")
    assert set(targets) <= set(ids)
    assert len(ids) == len(set(ids))


def test_markup_in_titles_stays_text(visit, report):
    page = visit(report)
    assert page.title() == page.inner_text("h1") == MARKUP
    assert page.locator("b").count() == 0
    assert MARKUP in page.text_content("pre")
    assert MARKUP in page.locator(".legend text").all_text_contents()


def test_a_downloaded_plot_stands_alone(visit, report, tmp_path):
    page = visit(report)
    with page.expect_download() as download:
        page.click("#plot-DELPHI_1996_S3430090_d11-x01-y01 button")
    assert download.value.suggested_filename == "DELPHI_1996_S3430090_d11-x01-y01.svg"
    download.value.save_as(tmp_path / "plot.svg")
    root = ElementTree.parse(tmp_path / "plot.svg").getroot()
    assert root.tag == "{http://www.w3.org/2000/svg}svg"
    for words in ("Thrust", "Data: DELPHI", "Scale variation", "PDF, 68% CL", MARKUP):
        assert words in "".join(root.itertext())


def test_layout_with_many_predictions(qtilde, visit, tmp_path):
    names = [f"{i}.yoda" for i in range(12)]
    for i, name in enumerate(names):
        (tmp_path / name).write_text(spectra(i / 20))
    qtilde("report", *names, "-o", "many.html")
    check_layout(visit(tmp_path / "many.html"), plots=4)


@pytest.mark.slow
def test_layout_of_every_measurement(qtilde, visit, tmp_path):
    files = [*REFERENCE.glob("peers/*.yoda.gz"), *REFERENCE.glob("rivet/*-pp*.yoda.gz")]
    qtilde("report", *files, "-o", "all.html")
    page = visit(tmp_path / "all.html")
    plots = page.locator("figure").count()
    assert plots > 44
    check_layout(page, plots)


@pytest.mark.long
@pytest.mark.parametrize("process", ["ee", "dy"])
def test_the_page_of_one_event(qtilde, visit, process):
    printed = qtilde("show", process, "-o", "event.html").stdout
    page = visit(qtilde.folder / "event.html")
    assert printed.splitlines()[0] in page.title()
    assert page.locator("svg").count() >= 3
    for width in (340, 1400):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
