"""The species and multiplets of species.txt, with properties from the `particle` package."""

import math
from dataclasses import dataclass, field
from pathlib import Path

from particle import PDGID, Particle, ParticleNotFound

SHARP_WIDTH = 1e-3  # GeV; narrower states get no line shape
PROMPT_CTAU = 1e-9  # mm; shorter-lived states decay where they are made
SUFFIXES = {-2: "--", -1: "-", 0: "0", 1: "+", 2: "++"}

# Name, PDG number and a constituent mass in GeV, which only decides whether a channel is open.
PARTONS = [
    ("d", 1, 0.325),
    ("u", 2, 0.325),
    ("s", 3, 0.5),
    ("c", 4, 1.6),
    ("g", 21, 0.95),
    ("ud0", 2101, 0.65),
    ("sd0", 3101, 0.825),
    ("su0", 3201, 0.825),
    ("ss1", 3303, 1.0),
]


@dataclass(eq=False)
class Species:
    """One particle. Its antiparticle is another."""

    id: int
    name: str
    mass: float
    width: float = 0
    ctau: float = 0
    anti_name: str | None = None
    two_isospin: int = 0
    two_i3: int = 0

    @property
    def three_charge(self) -> int:
        return int(PDGID(self.id).three_charge)

    @property
    def spin_states(self) -> int:
        return int(PDGID(self.id).j_spin)


@dataclass
class Catalogue:
    """Species and multiplets by name. `listed` leaves out antiparticles and partons."""

    listed: list[Species] = field(default_factory=list)
    species: dict[str, Species] = field(default_factory=dict)
    multiplets: dict[str, list[Species]] = field(default_factory=dict)

    def members(self, name: str) -> list[Species]:
        return self.multiplets.get(name) or [self.species[name]]


def is_self_conjugate(pdgid: int) -> bool:
    return pdgid in (21, 22, 130, 310) or (
        PDGID(pdgid).is_meson and abs(pdgid) // 100 % 10 == abs(pdgid) // 10 % 10
    )


def measured(pdgid: int) -> dict[str, float]:
    """Mass, width and cτ in GeV and mm, as far as they are known."""
    try:
        known = Particle.from_pdgid(pdgid)
    except ParticleNotFound:
        return {}
    values = {"width": (known.width or 0) / 1000, "ctau": known.ctau or 0}
    if known.mass is not None:
        values["mass"] = known.mass / 1000
    return values


def make_member(base: str, word: str, size: int, assumed: dict[str, float]) -> Species:
    number, _, name = word.partition("=")
    pdgid = int(number)
    values = measured(pdgid) | assumed
    charge = PDGID(pdgid).three_charge // 3
    if name:
        anti_name = name[:-1] + "+" if name.endswith("-") else name + "~"
    else:
        name = base if size == 1 and is_self_conjugate(pdgid) else base + SUFFIXES[charge]
        bar = "~" if charge == 0 or PDGID(pdgid).is_baryon else ""
        anti_name = base + bar + SUFFIXES[-charge]
    width, ctau = values.get("width", 0), values.get("ctau", 0)
    return Species(
        id=pdgid,
        name=name,
        mass=values["mass"],
        width=width if width >= SHARP_WIDTH else 0,
        ctau=ctau if ctau >= PROMPT_CTAU and math.isfinite(ctau) else 0,
        anti_name=None if is_self_conjugate(pdgid) else anti_name,
    )


def conjugate(one: Species) -> Species:
    assert one.anti_name is not None
    return Species(
        -one.id,
        one.anti_name,
        one.mass,
        one.width,
        one.ctau,
        one.name,
        one.two_isospin,
        -one.two_i3,
    )


def content_lines(path: Path) -> list[str]:
    lines = (line.strip() for line in path.read_text(encoding="utf-8").splitlines())
    return [line for line in lines if line and not line.startswith("#")]


def read_catalogue(path: Path) -> Catalogue:
    catalogue = Catalogue()
    for line in content_lines(path):
        base, *words = line.split()
        numbers = [word for word in words if not word[0].isalpha()]
        pairs = (word.split("=") for word in words if word[0].isalpha())
        assumed = {key: float(value) for key, value in pairs}
        members = [make_member(base, word, len(numbers), assumed) for word in numbers]
        for place, member in enumerate(members):  # in order of falling charge
            member.two_isospin = len(members) - 1
            member.two_i3 = member.two_isospin - 2 * place
        catalogue.listed += [member for member in members if member.id > 0]
        catalogue.multiplets[base] = members
        if all(member.anti_name for member in members):
            catalogue.multiplets[base + "~"] = [conjugate(member) for member in members]
    for members in catalogue.multiplets.values():
        catalogue.species |= {member.name: member for member in members}
    for name, pdgid, mass in PARTONS:
        catalogue.species[name] = Species(pdgid, name, mass)
        if not is_self_conjugate(pdgid):
            catalogue.species[name + "~"] = Species(-pdgid, name + "~", mass)
    return catalogue
