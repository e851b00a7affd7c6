"""The models of decay files against EvtGen, in the masses and angles of all final particles."""

import itertools

import numpy as np
import pytest
from decays_at_rest import build_evtgen, mass, our_decays_at_rest, seen_from, unit

pytestmark = pytest.mark.slow

PARENTS = {"B+": 521, "B0": 511, "anti-B0": -511, "B_s0": 531, "D0": 421, "D+": 411, "D_s+": 431}
PARENTS |= {"Lambda_b0": 5122, "anti-Lambda_b0": -5122, "anti-D0": -421, "eta": 221, "tau-": 15}
SYSTEMS = (43, 30353)  # EvtGen's Xu0 and Xsu


def part(alias, particle, channel="", sharp_at=0):
    """The programs cut line shapes differently, so resonances are made sharp."""
    lines = [f"Alias {alias} {particle}"]
    if sharp_at:
        lines.append(f"Particle {alias} {sharp_at} 0")
    return "\n".join([*lines, f"Decay {alias}", f"1 {channel};" if channel else "", "Enddecay\n"])


PSI = part("Psi", "J/psi", "mu+ mu- VLL")
PHI = part("Phi", "phi", "K+ K- VSS", 1.0195)
RHO = part("Rho", "rho0", "pi+ pi- VSS", 0.775)
DSTAR = part("Dstar", "D*-", "D0s pi- VSS") + part("D0s", "anti-D0")
LAMBDA = part("L", "Lambda0", "p+ pi- HELAMP 0.935 0 0.354 0")
SCALAR, LIMITS = part("X", "f_0", "pi+ pi- PHSP"), "ChangeMassMin X 0.6\nChangeMassMax X 3\n"


def d1(model):
    return DSTAR + part("X", "anti-D_10", f"Dstar pi+ {model}", 2.42)


# The parent, its channel, and the blocks of its products.
EXACT = {
    "STS, TSS": ("B+", "X K+ STS", part("X", "f_2", "pi+ pi- TSS", 1.275)),
    "TVS_PWAVE": (
        "B+",
        "X K+ STS",
        DSTAR + part("X", "anti-D_2*0", "Dstar pi+ TVS_PWAVE 0 0 1 0 0 0", 2.46),
    ),
    "VVS_PWAVE": ("B+", "X K+ SVS", d1("VVS_PWAVE 1 0 0 0 0 0")),
    "VVS_PWAVE, D wave": ("B+", "X K+ SVS", d1("VVS_PWAVE 0 0 0 0 1 0")),
    "PARTWAVE": ("B+", "X K+ SVS", d1("PARTWAVE 1 0 0.4 0.5 0.7 2")),
    "PARTWAVE, two vectors": (
        "B+",
        "X K+ SVS",
        PSI + RHO + part("X", "X_1(3872)", "Psi Rho PARTWAVE 1 0" + 6 * " 0.3 1", 4.2),
    ),
    "HELAMP, baryon": ("Lambda_b0", "L gamma HELAMP 1 0 0.3 0", LAMBDA),
    "HELAMP, spin 3/2": (
        "Lambda_b0",
        "X gamma HELAMP 1 0 0.3 0 0.5 0 0.2 0",
        part("X", "Lambda(1520)0", "p+ K- HELAMP 1 0 -1 0", 1.52),
    ),
    "VVP": ("B+", "X K+ SVS", PSI + part("X", "chi_c1", "Psi gamma VVP 1 0 0 0 0 0 0 0")),
    "SVP": ("B+", "X K+ PHSP", PSI + part("X", "chi_c0", "gamma Psi SVP", 3.415)),
    "TVP": ("B+", "X K+ STS", PSI + part("X", "chi_c2", "gamma Psi TVP", 3.556)),
    "VVPIPI": ("B+", "X K+ SVS", PSI + part("X", "psi(2S)", "Psi pi+ pi- VVPIPI")),
    "VSS, rare": ("B+", "X K+ SVS", part("X", "rho(3S)0", "pi+ pi- VSS", 1.7)),
    "VLL, taus": (
        "B+",
        "X K+ SVS",
        part("X", "psi(3770)", "T Tbar VLL", 3.77) + part("T", "tau-") + part("Tbar", "tau+"),
    ),
    "Particle": ("B+", "X K+ PHSP", f"{SCALAR}Particle X 1.4 0.3\n{LIMITS}"),
    "LSFLAT": ("B+", "X K+ PHSP", f"{SCALAR}LSFLAT X\n{LIMITS}"),
    "LSNONRELBW": ("B+", "X K+ PHSP", f"{SCALAR}LSNONRELBW X\nParticle X 1.4 0.3\n{LIMITS}"),
    "ETA_DALITZ": ("eta", "pi- pi+ pi0 ETA_DALITZ", ""),
    "SSD_CP": ("B0", "Psi K_L0 SSD_CP 0.5e12 0 1 -0.78 1 0 1 0", PSI),
    "SVV_CP": ("B0", "Psi Phi SVV_CP 0.39 0.5e12 1 0.62 0.8 1.05 0 0.5 0", PSI + PHI),
    "PVV_CPLH": ("B_s0", "Psi Phi PVV_CPLH 0.02 1 0.49 2.5 0.775 0 0.4 -0.17", PSI + PHI),
}


def recoiling(parent, particle, leptons, model, sharp_at=0):
    return parent, f"X {leptons} {model}", part("X", particle, "", sharp_at)


MU, ANTIMU, TAU = "mu- anti-nu_mu", "mu+ nu_mu", "tau- anti-nu_tau"
PCR = "BaryonPCR 1 1 1 1"
# The last number is the most by which a mean differs, in units of the quantity's spread.
APPROXIMATE = {
    "Lambda_c": (*recoiling("Lambda_b0", "Lambda_c+", MU, PCR), 0.08),
    "Lambda_c, tau": (*recoiling("Lambda_b0", "Lambda_c+", TAU, PCR), 0.03),
    "Lambda_c(2593)": (*recoiling("Lambda_b0", "Lambda_c(2593)+", MU, PCR, 2.592), 0.14),
    "Lambda_c(2625)": (*recoiling("Lambda_b0", "Lambda_c(2625)+", MU, PCR), 0.08),
    "Lb2Baryonlnu": (*recoiling("Lambda_b0", "Lambda_c+", MU, "Lb2Baryonlnu 1 1 1 1"), 0.08),
    "Lb2plnuLCSR": ("Lambda_b0", f"p+ {MU} Lb2plnuLCSR 1 1 1 1", "", 0.32),
    "Lb2plnuLQCD": ("Lambda_b0", f"p+ {MU} Lb2plnuLQCD 1 1 1 1", "", 0.08),
    "Lambda_c, polarised": (
        "anti-Lambda_b0",
        f"X {ANTIMU} {PCR}",
        part("X", "anti-Lambda_c-", "anti-p- K_L0 HELAMP 1 0 0 0"),
        0.09,
    ),
    "RareLbToLll": ("Lambda_b0", "L mu+ mu- RareLbToLll LQCD", LAMBDA, 0.29),
    # EvtGen gives a B⁰ the asymmetry of its antiparticle.
    "KSTARNUNU": (
        "anti-B0",
        "X nu_e anti-nu_e KSTARNUNU",
        part("X", "anti-K*0", "K- pi+ VSS", 0.896),
        0.35,
    ),
    "HELAMP, tensor": (
        "B_s0",
        "Psi X HELAMP 0.3 0 0.6 0 0.7 0",
        PSI + part("X", "f'_2", "K+ K- TSS", 1.52),
        0.06,
    ),
    "HELAMP, baryon": (
        "Lambda_b0",
        "L Psi HELAMP 1 0 0.13 -2.5 1.02 0.6 0.15 3",
        PSI + LAMBDA,
        0.05,
    ),
    "VUB": ("B+", f"Xu0 {ANTIMU} VUB 4.8 1.29 0.22 1 0.3 1", "", 0.14),
    "BTOXSGAMMA": ("B+", "Xsu gamma BTOXSGAMMA 2", "", 0.48),
    "BTOXSLL": ("B+", "Xsu mu+ mu- BTOXSLL 4.8 0.2 0 0.41", "", 0.39),
    "D_0*": (*recoiling("B+", "anti-D_0*0", ANTIMU, "ISGW2", 2.3), 0.05),
    "D_1": ("B+", f"X {ANTIMU} ISGW2", d1("PARTWAVE 0 0 0 0 1 0"), 0.09),
    "D'_1": (*recoiling("B+", "anti-D'_10", ANTIMU, "ISGW2", 2.42), 0.06),
    "D_2*": ("B+", f"X {ANTIMU} ISGW2", part("X", "anti-D_2*0", "K+ pi- TSS", 2.46), 0.07),
    "D(2S)": (*recoiling("B+", "anti-D(2S)0", ANTIMU, "ISGW2", 2.58), 0.48),
    "D*(2S)": (*recoiling("B+", "anti-D*(2S)0", ANTIMU, "ISGW2", 2.64), 0.21),
    "a_1": (*recoiling("B+", "a_10", ANTIMU, "ISGW2", 1.23), 0.39),
    "K_1": (*recoiling("D0", "K_1-", ANTIMU, "ISGW2", 1.27), 0.25),
    "GOITY_ROBERTS, D": ("B+", f"X pi+ {ANTIMU} GOITY_ROBERTS", part("X", "D-"), 0.45),
    "GOITY_ROBERTS, D*": ("B+", f"X pi+ {ANTIMU} GOITY_ROBERTS", part("X", "D*-"), 0.49),
    "TAUOLA 8": ("tau-", "TAUOLA 8", "", 0.16),
    "TAUOLA 18": ("tau-", "TAUOLA 18", "", 0.84),
    **{
        f"{parent} {products}": (parent, f"{products} D_DALITZ", "", shift)
        for parent, products, shift in [
            ("D0", "K- pi+ pi0", 0.18),
            ("D0", "K_L0 pi+ pi-", 0.11),
            ("anti-D0", "K_L0 pi+ pi-", 0.09),
            ("D0", "K_L0 K+ K-", 0.22),
            ("D0", "pi- pi+ pi0", 0.12),
            ("D+", "K- pi+ pi+", 0.21),
            ("D+", "K_L0 pi+ pi0", 0.41),
            ("D+", "K- K+ pi+", 0.05),
            ("D+", "pi- pi+ pi+", 0.19),
            ("D_s+", "K- K+ pi+", 0.06),
            ("D_s+", "pi- pi+ pi+", 0.11),
        ]
    },
}


@pytest.fixture
def evtgen(tmp_path_factory):
    return build_evtgen(tmp_path_factory.getbasetemp())


def with_one_system(rows, others):
    """Keeps the hardest particle of each of these kinds, and joins all the rest."""
    count = len(set(rows[:, 0]))
    system = np.array([np.bincount(rows[:, 0].astype(int), column) for column in rows.T]).T
    kept = []
    for one in others:
        own = rows[rows[:, 1] == one]
        own = own[np.lexsort((-own[:, 5], own[:, 0]))]
        kept.append(own[np.unique(own[:, 0], return_index=True)[1]])
        system -= kept[-1]
    system[:, 0], system[:, 1] = np.arange(count), SYSTEMS[0]
    return np.vstack([*kept, system])


def both_programs(qtilde, evtgen, case, count, stable="111,15"):
    parent, channel, blocks = case[:3]
    lines = (blocks + part("Signal", parent, channel)).splitlines()
    if "_CP" in channel:  # EvtGen draws the meson's flavour
        lines += [f"Alias Other anti-{parent}", "ChargeConj Signal Other", "CDecay Other"]
    lines.sort(key=lambda line: not line.startswith(("Alias", "ChargeConj")))
    text = "\n".join(["noPhotos", *lines, "End", ""])
    (qtilde.folder / "signal.dec").write_text(text)
    stable = "111" if parent == "tau-" else stable
    ours, printed = our_decays_at_rest(qtilde, "signal.dec", PARENTS[parent], count, stable)
    if channel.startswith(("Xu", "Xs")):
        ours = with_one_system(
            ours, [22] if "gamma" in channel else [-13, 14 if "nu" in channel else 13]
        )
    return ours, evtgen(qtilde.folder / "signal.dec", count), printed


def observables(rows):
    """Each pair's mass, and the angle in its rest frame to each other particle."""
    rows = rows[np.lexsort((rows[:, 5], rows[:, 1], rows[:, 0]))]
    rows = rows.reshape(len(set(rows[:, 0])), -1, 6)
    p = rows[..., 2:].transpose(1, 0, 2)
    found = {f"m({i})": mass(one) for i, one in enumerate(p) if rows[0, i, 1] in SYSTEMS}
    for i, j in itertools.combinations(range(len(p)), 2):
        pair = p[i] + p[j]
        if np.std(m := mass(pair)) > 0.005:
            found |= {f"m({i}{j})": m, f"m({i}{j})²": (m - m.mean()) ** 2}
        for k in set(range(len(p))) - {i, j}:
            c = np.sum(unit(seen_from(pair, p[i])) * unit(seen_from(pair, p[k])), axis=1)
            found |= {f"cos({i}{j},{k})": c, f"cos({i}{j},{k})²": c * c}
    return found


def largest_difference(ours, theirs):
    """Of the means, over the spread, and the quantity that has it."""
    ours, theirs = observables(ours), observables(theirs)
    return max(
        (abs(a.mean() - theirs[name].mean()) / np.sqrt((a.var() + theirs[name].var()) / 2), name)
        for name, a in ours.items()
    )


@pytest.mark.parametrize("name", EXACT)
def test_a_model_is_evtgens(qtilde, evtgen, name):
    count = 20_000
    difference, where = largest_difference(*both_programs(qtilde, evtgen, EXACT[name], count)[:2])
    # Among up to a hundred quantities, one in a thousand runs has one that is this far off.
    assert difference < 4.5 * np.sqrt(2 / count), where


@pytest.mark.parametrize("name", APPROXIMATE)
def test_a_model_is_near_evtgens_and_says_so(qtilde, evtgen, name):
    count = 10_000
    ours, theirs, printed = both_programs(qtilde, evtgen, APPROXIMATE[name], count)
    difference, where = largest_difference(ours, theirs)
    assert "qtilde's own" in printed
    assert difference == pytest.approx(APPROXIMATE[name][3], abs=4.5 * np.sqrt(2 / count)), where
