"""decay.edits and the choices for a pair, in the events and cross-sections of real runs."""

import json

import awkward as ak
import numpy as np
import pytest
from histories import Sample, assert_fraction, mass_of

TAUS = ("ee-ll", "--lepton", "tau", "--photons", "off")
Z_TO_MUONS, W_TO_MUON = 0.033658, 0.1086


def edits(*texts):
    return [f"--edit={text}" for text in texts]


def total(qtilde, *arguments):
    return json.loads(qtilde("xsec", *arguments, "--json").stdout)["lo_pb"]


def test_hadrons_take_the_chosen_and_added_channels(qtilde):
    sample = Sample(
        qtilde,
        *("ee", "--flavours", "c", "--energy", 20, "-n", 800),
        *edits("D0 replace 3 to K- pi+", "D0 add 1 to K+ K-", "D+ close", "Ds+ only to phi pi"),
    )
    of_d0, of_anti = sample.channels(421), sample.channels(-421)
    assert set(of_d0) == {(-321, 211), (-321, 321)}
    assert set(of_anti) == {(-211, 321), (-321, 321)}
    assert_fraction(of_d0[-321, 211], of_d0.total(), 0.75)
    assert set(sample.channels(411)) == set(sample.channels(-411)) == {()}
    assert set(sample.channels(431)) == {(211, 333)}
    assert "D0 decays to K- pi+ (75%), K+ K- (25%)." in sample.notes
    assert "D+ stays undecayed." in sample.notes


def test_a_particle_and_its_antiparticle_can_differ(qtilde):
    rules = ("tau close", "tau open-particle with mu", "tau open-antiparticle to nu_tau pi pi pi")
    sample = Sample(qtilde, *TAUS, "-n", 100, *edits(*rules))
    assert set(sample.channels(15)) == {(-14, 13, 16)}
    assert set(sample.channels(-15)) == {(-211, -16, 211, 211)}
    assert sample.cross_section == pytest.approx(Sample(qtilde, *TAUS, "-n", 1).cross_section)


def test_a_meson_whose_antiparticle_stays_whole_does_not_oscillate_into_it(qtilde):
    rules = ("Bs0 replace 1 to mu+ mu-", "Bs0 open-particle")
    sample = Sample(qtilde, "ee", "--flavours", "b", "--energy", 30, "-n", 400, *edits(*rules))
    assert set(sample.channels(531)) == {(-13, 13)}
    assert set(sample.channels(-531)) == {()}


def test_a_rule_that_matches_nothing_looks_through_the_resonances(qtilde):
    rules = ("Ds+ replace 1 to phi pi+", "Ds+ only to K K pi", "D0 only to p p")
    run = ("ee", "--flavours", "c", "--energy", 20, "-n", 300)
    sample = Sample(qtilde, *run, *edits(*rules))
    assert set(sample.channels(431)) == {(-321, 211, 321)}
    assert "'Ds+ only to K+ K+ pi+' matches only through resonances" in sample.notes
    assert "'D0 only to p p' matches no channel" in sample.notes


def test_a_line_shape_starts_where_a_channel_opens(qtilde):
    sample = Sample(qtilde, "ee", "-n", 300, *edits("f2(1270) only to K+ K-"))
    assert set(sample.channels(225)) == {(-321, 321)}
    assert sample.mass[sample.id == 225].min() > 2 * 0.493677


def test_a_mass_and_a_lifetime_can_be_set(qtilde):
    run = ("ee", "--flavours", "c", "--energy", 20, "-n", 600, "--photons", "off")
    sample = Sample(qtilde, *run, *edits("D0 mass 1.8", "D0 ctau 2"))
    times = []
    for i, children in (sample.decays(421) | sample.decays(-421)).items():
        assert sample.mass[i] == pytest.approx(1.8)
        times.append((sample.vertex[children[0], 3] - sample.vertex[i, 3]) * 1.8 / sample.p[i, 3])
    assert np.mean(times) == pytest.approx(2, abs=4.5 * 2 / np.sqrt(len(times)))


@pytest.mark.parametrize(
    "process", [TAUS, ("dy", "--lepton", "tau"), ("ee-ww", "--set=decay.w_plus=tau")]
)
def test_the_mass_of_the_tau_holds_in_every_process(qtilde, process):
    sample = Sample(qtilde, *process, "-n", 5, "--set=ew.mtau=1.75")
    assert sample.mass[abs(sample.id) == 15] == pytest.approx(1.75)


def test_a_massive_neutrino_reweights_the_spectrum_of_the_pions(qtilde):
    """By the V−A factor of the manual, and with the end point at the difference of the masses."""

    def masses_of_pions(neutrino):
        rules = ("tau only to nu_tau pi pi0", f"nu_tau mass {neutrino}")
        sample = Sample(qtilde, *TAUS, "-n", 3000, *edits(*rules))
        assert mass_of(sample.p[abs(sample.id) == 16]).mean() == pytest.approx(neutrino, abs=0.01)
        decays = sample.decays(15) | sample.decays(-15)
        return mass_of(np.array([sample.p[own[1:]].sum(axis=0) for own in decays.values()]))

    def factor(mass, neutrino):
        r, n = (mass / 1.77693) ** 2, (neutrino / 1.77693) ** 2
        root = np.sqrt(np.maximum(0, (1 - r - n) ** 2 - 4 * r * n)) * (mass < 1.77693 - neutrino)
        return root * ((1 - r) * (1 + 2 * r) - n * (2 - r - n))

    usual, massive = masses_of_pions(0), masses_of_pions(0.8)
    assert massive.max() < 1.77693 - 0.8 + 1e-3
    expected = np.average(usual, weights=factor(usual, 0.8) / factor(usual, 0))
    assert massive.mean() == pytest.approx(expected, abs=4.5 * massive.std() * np.sqrt(2 / 6000))


def test_a_massive_neutrino_changes_the_angle_of_the_pions(qtilde):
    """In the pions' frame the rate is 2 k² cos²β + P·N, with k the tau's momentum."""
    tau, neutrino = 1.77693, 0.9
    rules = ("tau only to nu_tau pi pi0", f"nu_tau mass {neutrino}")
    sample = Sample(qtilde, *TAUS, "--energy", 4, "-n", 3000, *edits(*rules))
    children = np.array([*(sample.decays(15) | sample.decays(-15)).values()])
    nu, charged, neutral = sample.p[children].astype(float).transpose(1, 0, 2)

    def dot(a, b):
        return a[:, 3] * b[:, 3] - np.sum(a[:, :3] * b[:, :3], axis=1)

    pions, difference = charged + neutral, charged - neutral
    q2 = dot(pions, pions)
    difference -= (dot(difference, pions) / q2)[:, None] * pions
    k2 = dot(nu, pions) ** 2 / q2 - neutrino**2
    cos2 = dot(difference, nu) ** 2 / (-dot(difference, difference) * k2)
    flat = (tau**2 + neutrino**2 - q2) / 2
    expected = (2 * k2 / 5 + flat / 3) / (2 * k2 / 3 + flat)
    assert np.mean(cos2 - expected) == pytest.approx(0, abs=4.5 * cos2.std() / np.sqrt(len(cos2)))


def test_closing_channels_takes_their_fraction_and_replacing_them_does_not(qtilde):
    whole = total(qtilde, "ee-zh")
    assert total(qtilde, "ee-zh", *edits("H only with b")) == pytest.approx(0.5809 * whole)
    assert total(qtilde, "ee-zh", *edits("H replace 0.03 to nu_e nu_e~")) == pytest.approx(whole)
    only_new = edits("H close", "H add 0.25 to mu- tau+")
    assert total(qtilde, "ee-zh", *only_new) == pytest.approx(0.25 / 1.25 * whole)
    four_muons = edits("H only to Z Z", "Z only with mu")
    assert total(qtilde, "ee-zh", *four_muons) == pytest.approx(0.02641 * Z_TO_MUONS**3 * whole)


def test_the_higgs_boson_takes_invisible_light_and_flavour_violating_channels(qtilde):
    rules = ("H replace 2 to nu_e nu_e~", "H add 1 to mu- tau+", "H add 1 to u u~")
    channels = Sample(qtilde, "ee-zh", "--set=decay.z=e", "-n", 400, *edits(*rules)).channels(25)
    assert set(channels) == {(-12, 12), (-15, 13), (-2, 2)}
    assert_fraction(channels[-12, 12], 400, 0.5)


@pytest.mark.parametrize("process", ["ee-zh", "ggh", pytest.param("zh", marks=pytest.mark.slow)])
def test_the_higgs_boson_decays_to_new_particles_by_a_table(qtilde, process):
    rules = ("35 mass 20", "35 add 1 to mu+ mu-", "35 ctau 3", "H close", "H add 0.25 to 35 35")
    run = (process, "--set=decay.z=e", "--set=decay.higgs_daughters=free", "-n", 20)
    sample, usual = Sample(qtilde, *run, *edits(*rules)), Sample(qtilde, *run)
    assert sample.channels(25) == {(35, 35): 20}
    assert sample.channels(35) == {(-13, 13): 40}
    assert sample.cross_section == pytest.approx(0.2 * usual.cross_section)
    assert np.median(sample.weights) == pytest.approx(0.2 * np.median(usual.weights))


def test_one_z_takes_the_muons_and_the_other_is_free(qtilde):
    sample = Sample(qtilde, "ee-zz", "--level", "hard", "-n", 3000, "--set=decay.z_pair=mu:all")
    counts = [one.count((-13, 13)) for one in sample.channels_by_event(23)]
    fraction = 1 - (1 - Z_TO_MUONS) ** 2
    assert min(counts) == 1
    assert_fraction(counts.count(2), 3000, Z_TO_MUONS**2 / fraction)
    assert sample.cross_section == pytest.approx(fraction * total(qtilde, "ee-zz"))


def test_the_pairs_of_virtual_photons_add_up(qtilde):
    def with_choice(choice):
        return total(qtilde, "ee-zz", "--virtual-photons", "on", f"--set={choice}")

    alike = with_choice("decay.z=mu") + with_choice("decay.z=nu")
    assert alike + with_choice("decay.z_pair=mu:nu") == pytest.approx(
        with_choice("decay.z=mu,nu"), rel=3e-3
    )


@pytest.mark.parametrize("process", ["ee-ww", "ee-tt", pytest.param("tt", marks=pytest.mark.slow)])
def test_either_w_takes_either_channel(qtilde, process):
    sample = Sample(qtilde, process, "--level", "hard", "-n", 400, "--set=decay.w_pair=e:mu")
    pairs = [tuple(one) for one in sample.channels_by_event(24, -24)]
    plus_to_electron = pairs.count(((-11, 12), (-14, 13)))
    assert plus_to_electron + pairs.count(((-13, 14), (-12, 11))) == 400
    assert_fraction(plus_to_electron, 400, 0.5)
    whole = Sample(qtilde, process, "--level", "hard", "-n", 1).cross_section
    assert sample.cross_section == pytest.approx(2 * W_TO_MUON**2 * whole)


def test_edits_act_on_the_bosons_and_hadrons_of_a_file(qtilde):
    qtilde("run", "ee-zz", "--level", "hard", "--set=decay.stable=23", "-n", 60, "-o", "zz.lhe")
    options = ("--set=decay.stable=", "--set=decay.z_pair=c:tau", *edits("tau only with e"))
    sample = Sample(qtilde, "zz.lhe", *options)
    assert {tuple(sorted(one)) for one in sample.channels_by_event(23)} == {((-15, 15), (-4, 4))}
    assert set(sample.channels(15)) == {(-12, 11, 16)}
    assert sample.cross_section == pytest.approx(2 * 0.1203 * 0.033584 * total(qtilde, "ee-zz"))


def test_edits_add_up_and_come_back_from_a_printed_card(qtilde, tmp_path):
    (tmp_path / "a.toml").write_text('process = "ee"\ndecay.edits = ["421 only to -321 211"]\n')
    card = qtilde("run", "a.toml", *edits("K0S ctau 1"), "--print-card").stdout
    assert 'decay.edits = ["D0 only to K- pi+", "K0S ctau 1"]' in card
    (tmp_path / "b.toml").write_text(card)
    assert qtilde("run", "b.toml", "--print-card").stdout == card
    assert (
        "decay.edits = []" in qtilde("run", "b.toml", "--set=decay.edits=", "--print-card").stdout
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("ee", *edits("D0 add 1 to K+ pi+")), "does not conserve charge"),
        (("ee", *edits("D0 add 1 to p pi-")), "does not conserve baryon number"),
        (("ee", *edits("D0 replace 1 to p p~-")), "'p~-' is no particle's name"),
        (("ee", *edits("K0S replace 1 to K+ K-")), "its lightest open channel needs 0.987"),
        (("ee", *edits("D0 forced")), "must be followed by one of mass,"),
        (("ee", *edits("D- close")), "name the particle, D+"),
        (("ee", *edits("D0 mass 1.8 GeV")), "'GeV' is too much"),
        (("ee", *edits("D0 mass 18")), "out of range"),
        (("ee", *edits("p mass 1")), "takes as fixed"),
        (("ee", *edits("Z mass 90")), "Set ew.mz"),
        (("ee", *edits("Z only with b")), "--lepton or --flavours"),
        (("ee-zz", *edits("Z close")), "no channel of the Z is open"),
        (("ee-zz", *edits("Z add 1 to J/psi gamma")), "a fermion and an antifermion"),
        (
            ("ee-zz", "--virtual-photons=on", *edits("Z weight 1 with b")),
            "interferes with a photon",
        ),
        (("ee-zz", "--set=decay.z=e", "--set=decay.z_pair=mu:all"), "are closed"),
        (("ee-zh", "--set=decay.z_pair=mu:all"), "processes that make two Z bosons"),
        (("ee-tt", *edits("t replace 1 to s W+")), "decays particle 6 itself"),
        (("ee", "--set=fsr=off"), "Add --matching lo"),
    ],
)
def test_what_cannot_be_done_is_refused(qtilde, arguments, message):
    assert message in qtilde("run", *arguments, "-n", 1, status=2).stderr


def test_an_edit_of_a_particle_that_never_occurs_gets_a_warning(qtilde):
    notes = qtilde("run", "ee-ww", "-n", 1, *edits("H only with b", "5544 close")).stderr
    assert "the edits of H 5544 have no effect" in notes


def test_without_a_final_state_shower_the_quarks_hadronize_as_they_are(qtilde):
    run = ("ee-zh", "--level", "parton", "--set=decay.z=b", "--set=decay.higgs=c", "-n", 30)
    sample = Sample(qtilde, *run, "--set=fsr=off")
    assert sorted(sample.id[sample.status == 1]) == sorted([5, -5, 4, -4] * 30)


def test_the_gun_fires_the_edited_particle(qtilde):
    rules = edits("D0 mass 1.8", "D0 only to K- pi+")
    sample = Sample(qtilde, "gun", "--set=gun.particle=D0", "-n", 10, *rules)
    assert sample.mass[sample.id == 421] == pytest.approx(1.8)
    assert sample.channels(421) == {(-321, 211): 10}


@pytest.mark.parametrize(
    ("run", "choice"),
    [
        ("ee-tt --set decay.stable=24", "--set=decay.w_plus=e"),
        ("ee-tt --set decay.stable=24", "--edit=W only with e"),
        ("ee-zh --set decay.higgs=zz --set decay.stable=23", "--set=decay.z=mu"),
        ("ee-ww --set decay.stable=24", "--set=decay.w_minus=mu"),
        ("z-jet --set decay.stable=23", "--set=decay.z=mu"),
    ],
)
def test_a_choice_for_a_boson_that_stays_whole_leaves_the_cross_section(qtilde, run, choice):
    assert total(qtilde, *run.split(), choice) == total(qtilde, *run.split())


def test_an_edited_tau_keeps_its_rho_without_spin_correlations(qtilde):
    options = ("--set", "decay.tau_model=helicity", "--set", "decay.stable=111", "-o", "a.parquet")
    qtilde("run", *TAUS, "-n", 300, *edits("tau only to nu_tau pi- pi0"), *options)
    particles = ak.from_parquet(qtilde.folder / "a.parquet").particles
    pions = particles[(particles.pdg_id == -211) | (particles.pdg_id == 111)]
    # The two taus fly apart, so the π⁻ and its own π⁰ are on one side.
    charged = ak.firsts(pions[pions.pdg_id == -211])
    own = pions[sum(pions[k] * charged[k] for k in ("px", "py", "pz")) > 0]
    e, *p = (ak.to_numpy(ak.sum(own[k], axis=1)) for k in ("E", "px", "py", "pz"))
    mass = np.sqrt(e**2 - sum(one**2 for one in p))
    assert np.mean((mass > 0.65) & (mass < 0.9)) > 0.6  # phase space has 0.22, and the ρ 0.73


def test_opening_what_is_open_through_a_resonance_changes_nothing(qtilde):
    def note(*texts):
        return qtilde("run", "gun", "--particle", 331, "-n", 1, *edits(*texts)).stderr

    assert note("331 open to pi+ pi- gamma") == note("331 open")
    assert "antiparticle" not in note("331 open-antiparticle to gamma gamma")
