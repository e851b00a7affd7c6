"""Arrays from LHE files, and from several processes."""

import pickle

import awkward as ak
import pytest
from lhe_samples import gluons_to_quarks, leptons, lhe_event, lhe_text

qt = pytest.importorskip("qtilde._core") and pytest.importorskip("qtilde")
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture
def hard(tmp_path):
    path = tmp_path / "hard.lhe"
    path.write_text(lhe_text((2212, 2212), 13000, [lhe_event(gluons_to_quarks(1, 100), 30)] * 40))
    return path


def test_a_file_gives_the_events_of_the_command_in_any_order(hard, tmp_path):
    (tmp_path / "a.toml").write_text("seed = 4\noutput = 'unused.hepmc'")
    qt.run(hard, seed=4, output=tmp_path / "a.parquet")
    expected = ak.from_parquet(tmp_path / "a.parquet").particles.pdg_id.tolist()
    generator = qt.Generator([hard, tmp_path / "a.toml"])
    assert generator.events(3, first=30).particles.pdg_id.tolist() == expected[30:33]
    assert generator.events(5).particles.pdg_id.tolist() == expected[:5]
    copy = pickle.loads(pickle.dumps(generator))
    rest = ak.concatenate(list(generator.batches(size=16)))
    assert rest.particles.pdg_id.tolist() == expected[5:]
    assert copy.events(2).particles.pdg_id.tolist() == expected[5:7]
    with pytest.raises(qt.InputError, match="has 0 events from number 40 on"):
        generator.events(1)


def test_a_skipped_event_is_named(hard):
    first, second, rest = hard.read_text().split("<event>", 2)
    hard.write_text(f"{first}<event>{second}<event>\n x{rest}")
    with pytest.warns(UserWarning, match="skipped"):
        assert len(qt.Generator(hard).events()) == 39


def test_a_declared_charge_reaches_the_arrays_and_the_parquet_file(tmp_path):
    rows = leptons(250)
    rows += [(sign * 9000005, 1, 1, 2, 0, 0, sign * 150, 0, 0, 200) for sign in (1, -1)]
    header = "<slha>\nBLOCK QNUMBERS 9000005\n 1 6\n 2 1\n 3 1\n</slha>\n"
    path = tmp_path / "a.lhe"
    path.write_text(lhe_text((11, -11), 500, [lhe_event(rows, 500)], header=header))
    qt.run(path, output=tmp_path / "a.parquet")
    for events in (qt.Generator(path).events(), ak.from_parquet(tmp_path / "a.parquet")):
        assert events.particles.charge.tolist() == [[2, -2]]


def test_several_processes_and_leptons():
    generator = qt.Generator(["dy", "w+"], lepton=["e", "mu"], level="hard")
    events = generator.events(500)
    assert set(events.process_id.tolist()) == {1, 2, 3, 4}
    has_muon = ak.any(abs(events.particles.pdg_id) == 13, axis=1)
    assert ak.all(has_muon == (events.process_id % 2 == 0))
    copy = pickle.loads(pickle.dumps(generator))
    assert copy.settings == generator.settings
    assert copy.cross_section == generator.cross_section
