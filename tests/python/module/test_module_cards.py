"""Pythia's cards and the edits of particles, through the Python module."""

import pickle

import awkward as ak
import pytest
from conftest import ROOT

import qtilde as module

CARD = ROOT / "examples/zh.cmnd"


def test_a_card_gives_the_events_and_notes_of_the_command(qtilde, tmp_path):
    qtilde("run", CARD, "-n", 5, "-o", "zh.parquet")
    with pytest.warns(UserWarning) as notes:
        generator = module.Generator(CARD)
    assert any("the card runs as ee-zh" in str(note.message) for note in notes)
    expected = ak.flatten(ak.from_parquet(tmp_path / "zh.parquet").particles.px).tolist()
    for one in (generator, pickle.loads(pickle.dumps(generator))):
        # The file holds single precision.
        momenta = ak.flatten(one.events(5, first=0).particles.px).tolist()
        assert momenta == pytest.approx(expected, rel=1e-6)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_keywords_add_their_edits_to_a_card():
    to_bottom = module.cross_sections(CARD)["lo_pb"]
    invisible = module.cross_sections(CARD, decay={"edits": ["H replace 1 to nu_e nu_e~"]})
    assert to_bottom == pytest.approx(0.5809 * invisible["lo_pb"])


def test_a_card_is_refused_with_its_line(tmp_path):
    (tmp_path / "a.cfg").write_text("SoftQCD:inelastic on\nCharmonium:all on")
    with pytest.raises(module.InputError, match=r"a\.cfg:2: .* onia"):
        module.run(tmp_path / "a.cfg")


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("process", ["", "SoftQCD:inelastic = on\n"])
def test_single_stages_take_a_pythia_card(tmp_path, process):
    (tmp_path / "a.cmnd").write_text(process + "111:mayDecay = off\n")
    pion = {"pdg_id": 111, "px": 0, "py": 0, "pz": 1}
    events = module.HadronStages(tmp_path / "a.cmnd").decay([[pion]], first=0)
    assert events.particles.pdg_id.to_list() == [[111]]
