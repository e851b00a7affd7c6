"""Decay files: what they force, and how their faults are named."""

import json

import awkward as ak
import numpy as np
import pyhepmc
import pytest
import tomllib
from conftest import ROOT
from decays_at_rest import our_decays_at_rest
from lhe_samples import count_conserving_events

SAMPLE = ("run", "ee", "--flavours", "b", "--set", "parquet.record=history")
EXAMPLE = (ROOT / "examples/bs_to_dsk.dec").read_text()


def run(qtilde, text, *options, events=300, status=0):
    (qtilde.folder / "a.dec").write_bytes(text if isinstance(text, bytes) else text.encode())
    files = ("--decay-file", "a.dec", "-o", "a.parquet", "--force")
    return qtilde(*SAMPLE, *files, "-n", events, *options, status=status).stderr


def decays_of(qtilde, parent):
    """For each event, the products of each such particle or antiparticle, photons apart."""
    found = []
    for event in ak.from_parquet(qtilde.folder / "a.parquet").particles:
        ids, mothers = np.asarray(event.pdg_id), np.asarray(event.mother)
        products = (ids[(mothers == i) & (ids != 22)] for i in np.flatnonzero(abs(ids) == parent))
        found.append([tuple(sorted(one)) for one in products])
    return found


def test_one_hadron_takes_the_chain_and_the_others_do_not(qtilde):
    run(qtilde, EXAMPLE, "--require", "Bs", "-o", "a.json", events=1000)
    events = decays_of(qtilde, 531)
    signal = {(-431, 321), (-321, 431)}
    forced = [sum(products in signal for products in event) for event in events]
    # A second meson takes this channel of the table once in thirty runs.
    assert min(forced) == 1 and sum(forced) <= 1002
    assert sum(len(event) > 1 for event in events) > 20
    phi_pi = {(-211, 333), (211, 333)}
    others = [products for event in decays_of(qtilde, 431) for products in event]
    assert (
        1000 <= sum(products in phi_pi for products in others) < 1000 + 0.1 * (len(others) - 1000)
    )
    assert json.loads((qtilde.folder / "a.json").read_text())["counts"]["signal_decays"] == 1000


def test_channels_take_their_shares_and_cdecay_conjugates(qtilde):
    text = "Decay B+\n3 K+ pi0 PHSP;\n1 pi+ pi0 PHSP;\nEnddecay\nCDecay B-\n"
    run(qtilde, text, "--require", "B+", events=2000)
    all_decays = [products for event in decays_of(qtilde, 521) for products in event]
    counts = [all_decays.count(one) for one in ((111, 321), (-321, 111), (111, 211), (-211, 111))]
    expected = 2000 * np.array([3, 3, 1, 1]) / 8
    assert sum(counts) == 2000
    assert np.all(np.abs(counts - expected) < 4 * np.sqrt(expected))


def test_a_printed_card_holds_the_file(qtilde):
    run(qtilde, EXAMPLE)
    card = qtilde(*SAMPLE, "--decay-file", "a.dec", "-n", 300, "--print-card").stdout
    (qtilde.folder / "a.dec").unlink()
    (qtilde.folder / "card.toml").write_text(card)
    qtilde("run", "card.toml", *SAMPLE[-2:], "-n", 300, "-o", "b.parquet")
    assert (qtilde.folder / "a.parquet").read_bytes() == (qtilde.folder / "b.parquet").read_bytes()


@pytest.mark.parametrize(
    "form",
    [
        EXAMPLE.replace("\n", "\r\n").encode("utf-8-sig"),
        EXAMPLE.replace("  ", "\t").encode("utf-16"),
        EXAMPLE.replace("Enddecay", "EndDecay").replace("PHSP;", "\nPHSP ;").replace("End\n", ""),
    ],
    ids=["windows", "utf-16", "loose"],
)
def test_other_spellings_give_the_same_decays(qtilde, form):
    run(qtilde, EXAMPLE, events=50)
    plain = decays_of(qtilde, 531)
    run(qtilde, form, events=50)
    assert decays_of(qtilde, 531) == plain and any(plain)


def test_a_model_that_we_lack_is_refused_unless_phase_space_is_accepted(qtilde):
    text = "Decay B0\n\n1 J/psi K_S0 SVS_CP_ISO 0.5e12 0 1 0;\nEnddecay\n"
    refusal = run(qtilde, text, status=2)
    assert "a.dec:3" in refusal and "SVS_CP_ISO" in refusal and "--accept-phase-space" in refusal
    assert not (qtilde.folder / "a.parquet").exists()
    assert "SVS_CP_ISO, and takes phase space" in run(qtilde, text, "--accept-phase-space")
    assert any((310, 443) in event for event in decays_of(qtilde, 511))


@pytest.mark.parametrize(
    ("channel", "cause"),
    [
        ("1 K+ pi- PHSP", "semicolon"),
        ("1 K+ pi- PHSP\n1 K+ K- PHSP;", "semicolon"),
        ("1 K+ pi- K_S PHSP;", "nearest is K0S"),
        ("1 K+ pii- PHSP;", "nearest is pi-"),
        ("1 K+ pi0 PHSP;", "charge"),
        ("1 p+ pi- PHSP;", "baryon number"),
        ("1 B+ D- PHSP;", "weigh at least"),
        ("1 B0 gamma PHSP;", "own descendants"),
        ("1 K+ pi-;", "no model"),
        ("0,5 K+ pi- PHSP;", "'5'"),
        ("-1 K+ pi- PHSP;", "branching fraction"),
        ("0 K+ pi- PHSP;", "zero"),
        ("1 K+ pi- SVS;", "these spins"),
        ("1 u anti-d anti-c d PHSP;", "Write PYTHIA 0"),
        ("1 u d d anti-n0 PYTHIA 0;", "can hadronize only"),
        ("1 K+ K- eta D_DALITZ;", "for these particles"),
        ("1 K+ pi- PHSP 1;", "no arguments"),
        ("1 J/psi K0 HELAMP 1 0 7 0;", "'7' is one too many"),
        ("1 rho+ rho- SVV_HELAMP 1 0 1 0 1 0 7;", "at most 6"),
        ("1 D- e+ nu_e HQET 0.77 1.33 0.92;", "at most 2"),
        ("1 D- e+ nu_e HQET2 1.2 0.9 1.4 0.85;", "at most 3"),
        ("1 D- e+ nu_e HQET2 1.2 norm;", "Define norm"),
        ("1 rho+ rho- SVV_HELAMP 1 0 1;", "more than 3 arguments"),
        ("1 rho+ rho- SVV_HELAMP 1 0 H0 0 1 0;", "Define H0"),
    ],
)
def test_faults_are_named_with_their_line(qtilde, channel, cause):
    message = run(qtilde, f"# signal\nDecay B0\n{channel}\nEnddecay\n", status=2)
    assert cause in message and ("a.dec:3" in message or "a.dec:2" in message)


@pytest.mark.parametrize(("name", "advice"), [("Z0", "decay.z"), ("Toponium", "table.")])
def test_no_far_or_useless_name_is_suggested(qtilde, name, advice):
    message = run(qtilde, f"Decay {name}\n1 mu+ mu- PHSP;\nEnddecay\n", status=2)
    assert advice in message and "nearest" not in message


@pytest.mark.parametrize(
    ("head", "channel", "model"),
    [
        ("Define pi0 1.2", "D- pi+ SSS_CPT 0.5e12 0 1 0\n 1 pi0 0.02 gamma", "SSS_CPT"),
        ("", "p+ anti-p- e+ e- Lb2Lll MR", "Lb2Lll"),
        ("", "K+ pi- MyOwnModel SET_A", "MyOwnModel"),
    ],
)
def test_a_models_name_and_arguments_are_not_taken_for_particles(qtilde, head, channel, model):
    text = f"{head}\nDecay B0\n1 {channel};\nEnddecay\n"
    printed = run(qtilde, text, "--accept-phase-space", events=10)
    assert f"lacks the model {model}, and takes phase space" in printed


def test_the_numbers_of_evtgens_own_file_are_known_and_can_be_changed(qtilde):
    def events(head, arguments):
        run(qtilde, f"{head}\nDecay B0\n1 J/psi K*0 SVV_HELAMP {arguments};\nEnddecay", events=30)
        return ak.from_parquet(qtilde.folder / "a.parquet").particles.px.to_list()

    named = events("Define PKHzero 0.2", "PKHplus PKphHplus PKHzero PKphHzero PKHminus PKphHminus")
    assert named == events("", "0.159 1.563 0.2 0 0.612 2.712")


@pytest.mark.parametrize("end", ["\nEnd\nM\xfcller", " End M\xfcller", "\nAlias M\xfcller pi+"])
def test_bytes_that_are_no_utf8_reach_no_output(qtilde, end):
    text = f"Decay B0\n1 K+ pi- PHSP;\nEnddecay{end}\n".encode("latin-1")
    run(qtilde, text, "-o", "a.json", "-o", "a.hepmc", events=2)
    for name in ("a.json", "a.hepmc"):
        assert ("ller" in (qtilde.folder / name).read_text("utf-8")) == ("Alias" in end)


def test_a_large_file_runs_and_its_card_too(qtilde):
    channels = 4000 * "0.001 anti-D0 pi+ pi+ pi- pi0 PHOTOS PHSP;\n"
    run(qtilde, f"Decay B+\n{channels}Enddecay\nCDecay B-\n", events=20)
    card = qtilde(*SAMPLE, "--decay-file", "a.dec", "--print-card").stdout
    (qtilde.folder / "card.toml").write_text(card)
    qtilde("run", "card.toml", *SAMPLE[-2:], "-n", 20, "-o", "b.parquet")
    assert (qtilde.folder / "a.parquet").read_bytes() == (qtilde.folder / "b.parquet").read_bytes()
    assert "over the limit" in run(qtilde, f"Decay B+\n{2 * channels}Enddecay\n", status=2)


def test_copies_count_towards_the_limit_on_channels(qtilde):
    copies = "".join(f"Alias x{i} phi\nCopyDecay x{i} phi\n" for i in range(100))
    text = "Decay phi\n" + 400 * "1 K+ K- VSS;\n" + "Enddecay\n" + copies
    assert "over the limit of 30000 channels" in run(qtilde, text, events=1, status=2)


def test_a_warning_for_many_lines_is_given_once(qtilde):
    text = "Decay B+\n" + 30 * "1 pi0 mu+ nu_mu ISGW2;\n" + "Enddecay\nCDecay B-\n"
    printed = run(qtilde, text, events=1)
    assert printed.count("own form factors") == 1 and "29 more lines" in printed


@pytest.mark.parametrize(("argument", "instead"), [("", "set 1"), ("3", "set 3"), ("6", None)])
def test_other_penguin_form_factors_than_ours_get_a_warning(qtilde, argument, instead):
    printed = run(qtilde, f"Decay B+\n1 K+ e+ e- BTOSLLBALL {argument};\nEnddecay", events=1)
    assert instead in printed if instead else "warning" not in printed


@pytest.mark.parametrize(
    ("channel", "advice"),
    [
        ("J/psi K_S0 SVS_CP_ISO beta dm -1 1 0 1 0", "SVS"),
        ("J/psi phi SVV_NONCPEIGEN beta dm 1 1 0 1 0 1 0", "SVV_HELAMP"),
        ("pi+ pi- SSS_CPT alpha dm 1 1 0 1 0", "PHSP"),
    ],
)
def test_the_advised_model_keeps_the_polarisation(qtilde, channel, advice):
    assert f"Write {advice} " in run(qtilde, f"Decay B0\n1 {channel};\nEnddecay", status=2)


B_FACTORY = """
JetSetPar MSTJ(26)=0
Alias MyB0 B0
Alias Myanti-B0 anti-B0
Decay {}
1 B0 anti-B0 MyB0 Myanti-B0 VSS_BMIX dm;
Enddecay
Decay MyB0
1 K+ K- PHSP;
Enddecay
Decay MyB0
1 K+ pi- PHSP;
Enddecay
Decay Myanti-B0
1 K- pi+ PHSP;
Enddecay
Decay B+
1 K+ pi0 PHSP;
Enddecay
"""


@pytest.mark.parametrize("collision", ["Upsilon(4S)", "vpho"])
def test_a_b_factorys_file_forces_the_mesons_that_it_makes(qtilde, collision):
    printed = run(qtilde, B_FACTORY.format(collision), "--require", "signal", events=50)
    assert all({(-211, 321), (-321, 211)} & set(event) for event in decays_of(qtilde, 511))
    for told in (f"place of {collision}", "JetSetPar has no effect", "replace those of line 8"):
        assert told in printed
    assert "B+ is in no chain" in printed


def test_lhcbs_signal_names_need_no_alias(qtilde):
    text = "Decay B_s0sig\n1 K+ K- PHSP;\nEnddecay\nCDecay anti-B_s0sig\n"
    assert "warning" not in run(qtilde, text, "--require", "Bs", events=50)
    assert all((-321, 321) in event for event in decays_of(qtilde, 531))


def test_rare_hadrons_and_partons_reach_every_output(qtilde):
    channels = "1 X_1(3872) K+ SVS;\n1 Xsu gamma BTOXSGAMMA 2;\n1 u anti-d anti-c u PYTHIA 23;"
    text = f"Decay B+\n{channels}\nEnddecay\nCDecay B-\n"
    run(qtilde, text, "--require", "B+", "-o", "a.hepmc", "-o", "a.html", events=60)
    assert (
        any(decays_of(qtilde, 9920443)) and count_conserving_events(qtilde.folder / "a.hepmc") == 60
    )


def test_a_rare_hadron_of_a_file_can_be_the_signal(qtilde):
    (qtilde.folder / "a.dec").write_text("Decay Upsilon(2S)\n1 mu+ mu- VLL;\nEnddecay\n")
    rows, printed = our_decays_at_rest(qtilde, "a.dec", 100553, 20, stable="")
    assert list(rows[:, 1]) == 20 * [-13, 13] and "only an LHE file" in printed


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("Particle rho0 -1", "between 0 and"),
        ("Particle mu- 1", "only the masses of hadrons"),
        ("ChangeMassMin rho0 50", "leave rho0 no mass"),
        ("IncludeBirthFactor rho0 maybe", "yes or no"),
        ("RemoveDecay rho0 pi+ pi- Enddecay", "semicolon"),
        ("Decay u 1 d pi+ PHSP; Enddecay", "is a parton"),
        ("Partikel rho0 1", "no statement"),
    ],
)
def test_faults_of_statements_are_named_with_their_line(qtilde, statement, cause):
    message = run(qtilde, f"\n{statement}\nDecay B+\n1 rho0 K+ SVS;\nEnddecay\n", status=2)
    assert cause in message and "a.dec:2" in message


def test_no_piece_of_a_long_card_looks_like_an_event_to_delphes(qtilde):
    """It reads 16383 bytes at a time, and takes their first letter for the kind of a line."""
    definition = f"Define {20_000 * 'E'}{20_000 * 'V'} 1"
    run(qtilde, f"{definition}\n{EXAMPLE}", "-o", "a.hepmc", events=1)
    line = max((qtilde.folder / "a.hepmc").read_text().splitlines(), key=len)
    assert line[16383::16383] == "\\\\"
    with pyhepmc.open(qtilde.folder / "a.hepmc") as file:
        card = file.read().run_info.attributes["qtilde_card"].astype(str)
    assert tomllib.loads(card)["decay"]["forced"][0] == definition


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "ModelAlias M PHSP;\nDecay D0\n1 K- pi+ M\n1 K- K+ M;\nEnddecay\n",
            "a.dec:3: a semicolon is missing",
        ),
        (
            "Define x 1\nDecay B0\n1 J/psi K*0 SVV_HELAMP x 0 1 0 1 0;\nEnddecay\nDefine x 2\n",
            "line 3 has used another value of x",
        ),
        ("Decay pi0\n1 gamma e+ mu- PI0_DALITZ;\nEnddecay\n", "lacks the model PI0_DALITZ"),
        (
            "Alias MyD D+\nRemoveDecay D0\nK- pi+;\nEnddecay\nCopyDecay MyD D0\n",
            "do not have the charge of D+",
        ),
    ],
)
def test_what_would_be_misread_is_refused(qtilde, text, cause):
    assert cause in run(qtilde, text, status=2)


def test_a_channel_is_removed_from_a_conjugated_block(qtilde):
    text = "ModelAlias M PHSP;\nDecay B+\n1 K+ pi0 PHOTOS M;\n1 pi+ pi0 M;\nEnddecay\nCDecay B-\n"
    run(qtilde, text + "RemoveDecay B-\nK- pi0;\nEnddecay\n", "--require", "B+", events=100)
    decays = [products for event in decays_of(qtilde, 521) for products in event]
    forced = [decays.count(one) for one in ((111, 321), (111, 211), (-211, 111), (-321, 111))]
    assert sum(forced) == 100 and forced[2] > 0 == forced[3]


def test_a_removed_channel_does_not_come_back_through_partons(qtilde):
    (qtilde.folder / "a.dec").write_text("RemoveDecay D0\nK- pi+ pi0 pi0;\nEnddecay\n")
    options = ("--decay-file", "a.dec", "--set", "parquet.record=history", "-o", "a.parquet")
    qtilde("run", "gun", "--particle", "D0", "--photons", "off", "-n", "30k", *options)
    particles = ak.from_parquet(qtilde.folder / "a.parquet").particles
    ids = particles.pdg_id
    of_clusters = ids[(particles.mother >= 0) & (ids[particles.mother] == 91) & (ids != 91)]
    assert ak.count_nonzero(ak.num(of_clusters)) > 100
    assert [-321, 111, 111, 211] not in ak.sort(of_clusters).to_list()
