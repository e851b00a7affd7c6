"""The angles of forced decays, against closed forms and against EvtGen."""

import awkward as ak
import numpy as np
import pytest
from decays_at_rest import build_evtgen, mass, seen_from, unit

KSTAR = ("Alias V K*+", "Decay V", "1 K+ pi0s VSS;", "Enddecay")
DSTAR = ("Alias V anti-D*0", "Decay V", "1 D0s pi0s VSS;", "Enddecay")
PSI = ("Alias W J/psi", "Decay W", "1 mu+ mu- VLL;", "Enddecay")
PHI = ("Alias W phi", "Decay W", "1 K- K+s VSS;", "Enddecay")
RHO = ("Alias V rho+", "Decay V", "1 pi+ pi0s VSS;", "Enddecay")
AMPLITUDES = "0.3 0.7 0.6 0 0.74 2.2"
# The channel of a B⁺, the blocks of its products, and its final particles: first the pair of a
# meson, or that meson alone, and then the other pair. HQET has electrons, as EvtGen drops
# the scalar form factor, which matters for a muon at low q².
CHAINS = {
    "two-vectors": (f"V W SVV_HELAMP {AMPLITUDES}", RHO + PHI, (211, 111, 321, -321)),
    "charmonium": (f"V W SVV_HELAMP {AMPLITUDES}", KSTAR + PSI, (321, 111, -13, 13)),
    "vector-scalar": ("W K+ SVS", PSI, (321, -13, 13)),
    "d-star": ("V e+ nu_e HQET2 1.2 0.91 1.4 0.85", DSTAR, (-421, 111, -11, 12)),
    "d-star-linear": ("V e+ nu_e HQET 0.77 1.33 0.92", DSTAR, (-421, 111, -11, 12)),
    "d": ("D0s e+ nu_e HQET2 1.13 1.08 1", (), (-421, -11, 12)),
    "d-curved": ("D0s e+ nu_e HQET 1.2 0.9", (), (-421, -11, 12)),
    "penguin-vector": ("V mu+ mu- BTOSLLBALL 6", KSTAR, (321, 111, -13, 13)),
    "penguin-scalar": ("K+ mu+ mu- BTOSLLBALL 6", (), (321, -13, 13)),
}


def decay_file(name):
    """An alias with an empty block is stable in both programs."""
    channel, blocks, _ = CHAINS[name]
    lines = ["noPhotos", "Alias Signal B+", "Alias pi0s pi0", "Alias D0s anti-D0", "Alias K+s K+"]
    lines += [*blocks, "Decay Signal", f"1 {channel};", "Enddecay"]
    lines += ["Decay pi0s", "Enddecay", "Decay D0s", "Enddecay", "End", ""]
    return "\n".join(lines)


def in_order(ids, momenta, wanted):
    return [momenta[ids == one] for one in wanted]


def our_decays(qtilde, name, events):
    """The momenta of the final particles of each B⁺ that took the chain."""
    (qtilde.folder / "signal.dec").write_text(decay_file(name))
    stable = ("--set", "decay.stable=111,421", "--set", "parquet.record=history")
    sample = ("ee", "--flavours", "b", "--energy", 20, "--photons", "off", "--require", "B+")
    qtilde("run", *sample, *stable, "--decay-file", "signal.dec", "-n", events, "-o", "b.parquet")
    particles = ak.from_parquet(qtilde.folder / "b.parquet").particles
    counts = ak.to_numpy(ak.num(particles))
    flat = {field: ak.to_numpy(ak.flatten(particles[field])) for field in particles.fields[:9]}
    mother = flat["mother"] + np.repeat(np.cumsum(counts) - counts, counts)
    ids = flat["pdg_id"]
    owner = np.where(ids[mother] == 521, mother, mother[mother])
    leaves = np.flatnonzero((flat["status"] == 1) & (ids[owner] == 521) & (flat["mother"] > 1))
    leaves = leaves[np.argsort(owner[leaves], kind="stable")]
    wanted = CHAINS[name][2]
    momenta = np.column_stack([flat[k] for k in ("px", "py", "pz", "E")]).astype(float)
    # A usual decay has other products, or hides some of its energy further down.
    energy = np.bincount(owner[leaves], momenta[leaves, 3], len(ids))
    chosen = np.abs(energy - momenta[:, 3]) < 1e-4
    for one in {*wanted, None}:
        count = np.bincount(owner[leaves], None if one is None else ids[leaves] == one, len(ids))
        chosen &= count == (len(wanted) if one is None else 1)
    # Nor must one of the same products count, so the event has no other B⁺.
    event = np.repeat(np.arange(len(counts)), counts)
    chosen &= np.bincount(event, ids == 521)[event] == 1
    leaves = leaves[chosen[owner[leaves]]]
    return in_order(ids[leaves], momenta[leaves], wanted)


def moments(momenta):
    """Functions of the helicity angles and of the last pair's squared mass, for each decay."""
    *meson, c, d = (seen_from(sum(momenta), p) for p in momenta)
    axis, second = unit(c + d), unit(seen_from(c + d, c))
    cosine, q2 = np.sum(axis * second, axis=1), mass(c + d) ** 2
    found = {"q2": q2, "low q2": q2 < 1, "c2": cosine, "c2²": cosine**2}
    if len(meson) == 2:
        first = unit(seen_from(sum(meson), meson[0]))
        other = -np.sum(axis * first, axis=1)
        even = np.sum(first * second, axis=1) + cosine * other
        odd = np.sum(np.cross(first, second) * axis, axis=1)
        found |= {"c1²": other**2, "c1²c2²": (other * cosine) ** 2, "cos2φ": even**2 - odd**2}
        found |= {"sin2φ": even * odd, "c1 cosφ": other * even, "c1 sinφ": other * odd}
        found |= {"c1c2 cosφ": other * cosine * even, "c1c2 sinφ": other * cosine * odd}
    return found


def mean_and_error(values):
    return np.mean(values), np.std(values) / np.sqrt(len(values))


def test_helicity_amplitudes_give_their_angles(qtilde):
    found = moments(our_decays(qtilde, "two-vectors", 40_000))
    numbers = np.array(AMPLITUDES.split(), dtype=float)
    plus, zero, minus = numbers[::2] * np.exp(1j * numbers[1::2]) / np.linalg.norm(numbers[::2])
    # From |H₀ cos θ₁ cos θ₂ + (H₊ exp(iφ) + H₋ exp(−iφ)) sin θ₁ sin θ₂ / 2|².
    expected = {
        "c1²": (1 + 2 * abs(zero) ** 2) / 5,
        "c2²": (1 + 2 * abs(zero) ** 2) / 5,
        "c1²c2²": (1 + 8 * abs(zero) ** 2) / 25,
        "cos2φ": 16 / 25 * (plus * np.conj(minus)).real,
        "c1c2 cosφ": 2 / 25 * ((plus + minus) * np.conj(zero)).real,
    }
    for name, value in expected.items():
        mean, error = mean_and_error(found[name])
        assert abs(mean - value) < 4 * error, name


def test_a_vector_beside_a_scalar_is_longitudinal(qtilde):
    mean, error = mean_and_error(moments(our_decays(qtilde, "vector-scalar", 10_000))["c2²"])
    assert abs(mean - 1 / 5) < 4 * error < 0.02


@pytest.fixture
def evtgen(tmp_path_factory):
    return build_evtgen(tmp_path_factory.getbasetemp())


@pytest.mark.slow
@pytest.mark.parametrize("name", CHAINS)
def test_angles_agree_with_evtgen(qtilde, evtgen, name):
    ours = moments(our_decays(qtilde, name, 100_000))
    rows = evtgen(qtilde.folder / "signal.dec", 50_000)
    theirs = moments(in_order(rows[:, 1], rows[:, 2:], CHAINS[name][2]))
    if " W " in f" {CHAINS[name][0]}":  # the programs cut a resonance's line shape differently
        del ours["q2"], ours["low q2"]
    if "penguin" in name:  # below m_b²/4, EvtGen adds two-loop matrix elements
        ours, theirs = ({k: v[m["q2"] > 6] for k, v in m.items()} for m in (ours, theirs))
        # The programs' Wilson coefficients run differently, which the manual puts at 3% of q².
        assert np.mean(ours.pop("q2")) == pytest.approx(np.mean(theirs["q2"]), rel=0.035)
    faults = []
    for moment, values in ours.items():
        (a, a_error), (b, b_error) = mean_and_error(values), mean_and_error(theirs[moment])
        if abs(a - b) > 4 * np.hypot(a_error, b_error):
            faults.append(f"{moment}: {a:.4f} ± {a_error:.4f} against {b:.4f}")
    assert not faults, "\n".join(faults)
