"""The source tree against docs/architecture.md."""

import re
from collections import Counter

from conftest import ROOT
from test_manual import anchors_of

SOURCE = ROOT / "src/qtilde"
FILES = sorted(path for path in SOURCE.rglob("*.?pp") if path.parent != SOURCE)
PHYSICS = ("model", "beams", "shower", "matching", "hard", "underlying", "hadron", "decay")


def folder_of(path):
    return path.parent.relative_to(SOURCE).as_posix()


def folders_in_order():
    table = (ROOT / "docs/architecture.md").read_text().split("## ")[1]
    return re.findall(r"^\| `([\w/]+)` \|", table, re.M)


def row_of(folder):
    """All families of processes share one row."""
    is_family = folder.startswith("hard/") and folder not in folders_in_order()
    return "hard/NAME" if is_family else folder


def included_folders(path):
    return re.findall(r'^#include "qtilde/(\S+)/\w+\.hpp"', path.read_text(), re.M)


def test_the_manual_lists_every_folder():
    assert sorted(folders_in_order()) == sorted({row_of(folder_of(path)) for path in FILES})


def test_a_folder_includes_only_those_above_it():
    rank = {folder: i for i, folder in enumerate(folders_in_order())}
    for path in FILES:
        own = folder_of(path)
        for folder in set(included_folders(path)) - {own}:
            assert rank[row_of(folder)] < rank[row_of(own)], f"{path.name} includes {folder}"


def test_the_stages_know_nothing_of_hard_processes():
    for path in FILES:
        if folder_of(path).startswith(("decay", "underlying", "resonances")):
            assert not any(one.startswith("hard") for one in included_folders(path)), path


def test_no_stage_reaches_past_the_particle_table_of_its_run():
    without_run = ("model", "settings", "settings/pythia", "analysis/observables")
    for path in FILES:
        if re.search(r"\b(standard_particles|particle_table)\(\)", path.read_text()):
            assert folder_of(path) in without_run, path


def test_a_folder_holds_at_most_16_sources():
    """A header and its .cpp count as one."""
    sources = Counter(path.parent for path in {path.with_suffix("") for path in FILES})
    assert not {folder: count for folder, count in sources.items() if count > 16}


def test_the_installed_headers_include_no_others():
    lists = (ROOT / "cmake/public_headers.cmake").read_text().split("set(")[1:]
    public, former = (set(re.findall(r"[\w/]+\.hpp", one)) for one in lists)

    def included_by(headers):
        text = "".join((SOURCE / header).read_text() for header in headers)
        return set(re.findall(r'^#include "qtilde/(\S+)"', text, re.M))

    assert included_by(public) | {"qtilde.hpp", "hepmc3.hpp"} == public
    assert included_by(former) <= public | former


def test_every_physics_header_or_its_source_cites_a_paper_or_the_manual():
    for header in FILES:
        if header.suffix != ".hpp" or not folder_of(header).startswith(PHYSICS):
            continue
        text = "".join(path.read_text() for path in header.parent.glob(f"{header.stem}.?pp"))
        assert re.search(r"arXiv:|hep-ph/|Phys[.i]|eq\. |\.md#", text), header


def test_every_section_that_the_source_cites_exists():
    for path in FILES:
        for page, anchor in re.findall(
            r"(docs/\w+\.md|[A-Z]+\.md)(?:#([\w-]+))?", path.read_text()
        ):
            assert not anchor or anchor in anchors_of(ROOT / page), (path.name, page, anchor)
            assert (ROOT / page).exists(), (path.name, page)


def test_no_number_is_read_or_written_by_the_locale():
    """The program that loads the library chooses the locale. from_chars and fmt ignore it."""
    for path in FILES:
        found = re.findall(
            r"\b(strto(?:d|f|ld)|sto(?:d|f|ld)|atof|\w*scanf|sn?printf)\(", path.read_text()
        )
        assert not found, (path.name, found)
