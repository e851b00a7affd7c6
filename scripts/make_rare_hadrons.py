#!/usr/bin/env python3
"""Writes data/rare_hadrons.slha: the decays of the PDG's hadrons that data/particles.txt lacks."""

import argparse
import re
from pathlib import Path

import particle
from particles import doubly_heavy
from particles.channels import read_channels
from particles.listings import Listings
from particles.species import Catalogue, read_catalogue
from particles.statistical import Channels, Hadron, channels_of

HERE = Path(__file__).resolve().parent
GEV_PS = 6.582119569e-13  # ħ
UNKNOWN_WIDTH = 1e-4  # GeV; it only says that the decay is prompt
# The masses of some states without isospin, under the numbers that other generators give them.
FURTHER = {4124: 2.628, 102142: 2.5923, 102144: 2.628, 100541: 6.8712, 100543: 6.9, 30553: 10.15}
FURTHER |= {200551: 10.34, 210551: 10.5, 210553: 10.52, 10555: 10.16, 557: 10.17}
FURTHER |= dict.fromkeys((110555, 120555, 130553, 100557), 10.44)
# The masses and widths of the D0(2550) and the D1*(2600), which the package has without numbers.
RADIAL_CHARM = dict.fromkeys((100411, 100421), (2.549, 0.165))
RADIAL_CHARM |= dict.fromkeys((100413, 100423), (2.627, 0.141))
HEADER = """\
# Made by scripts/make_rare_hadrons.py; edit the recipes in scripts/particles, not this file.
# Data: {citation},
# under CC BY 4.0 (https://creativecommons.org/licenses/by/4.0/), read with the packages pdg
# (edition {edition}) and particle {version}. Changed: modes are selected and completed, and most
# hadrons have modelled ones."""
Tables = dict[int, tuple[float, float, Channels]]  # the mass, the width and the channels


def measured_tables(common: Catalogue, listings: Listings) -> Tables:
    rare = read_catalogue(HERE / "particles" / "rare_species.txt")
    both = Catalogue([], common.species | rare.species, common.multiplets | rare.multiplets)
    channels = read_channels(HERE / "particles" / "rare.txt", both, listings)
    return {
        one.id: (
            one.mass,
            one.width or UNKNOWN_WIDTH,
            [(c.fraction, tuple(p.id for p in c.products)) for c in channels[one.id]],
        )
        for one in rare.listed
    }


def excited_states() -> dict[int, tuple[float, float]]:
    """Where the package has no mass, the name does."""
    states = {pdgid: (mass, UNKNOWN_WIDTH) for pdgid, mass in FURTHER.items()} | RADIAL_CHARM
    for one in particle.Particle.all():
        pdgid = int(one.pdgid)
        if 0 < pdgid < 10_000_000 and one.pdgid.is_hadron and pdgid not in FURTHER:
            mass = one.mass or float(re.findall(r"\((\d{3,})\)", one.name + "(000)")[0])
            states[pdgid] = (mass / 1000, (one.width or 0) / 1000 or UNKNOWN_WIDTH)
    return states


def doubly_heavy_tables(light: list[Hadron]) -> Tables:
    ground = [Hadron(pdgid, mass) for pdgid, (mass, _) in doubly_heavy.GROUND_STATES.items()]
    tables: Tables = {}
    for one in ground:
        width = GEV_PS / doubly_heavy.GROUND_STATES[one.id][1]
        tables[one.id] = (one.mass, width, doubly_heavy.spectator_channels(one, light + ground))
    for pdgid in doubly_heavy.EXCITED:
        below = doubly_heavy.lightest(Hadron(pdgid, 0).quarks, ground)
        mass = below.mass + doubly_heavy.HYPERFINE_SPLITTING
        tables[pdgid] = (mass, UNKNOWN_WIDTH, [(1, (below.id, 22))])
    return tables


def make_text() -> str:
    listings = Listings()
    common = read_catalogue(HERE / "particles" / "species.txt")
    known = {one.id: one for one in common.species.values()}
    # The multiplets without orbital momentum. K⁰ stands for K⁰_S and K⁰_L.
    light = [
        Hadron(pdgid, one.mass)
        for pdgid, one in known.items()
        if 100 < abs(pdgid) < 10_000 and 1 <= abs(pdgid) % 10 <= 4 and abs(pdgid) // 10 % 10 != 0
    ]
    tables = measured_tables(common, listings) | doubly_heavy_tables(light)
    for pdgid, (mass, width) in excited_states().items():
        if pdgid not in known and pdgid not in tables:
            parity = -1 if pdgid in RADIAL_CHARM else 0
            parent = Hadron(pdgid, mass, isospin=0 if pdgid in FURTHER else None, p=parity)
            tables[pdgid] = (mass, width, channels_of(parent, light))

    credit = {"citation": listings.citation, "edition": listings.edition}
    lines = [HEADER.format(version=particle.__version__, **credit), "BLOCK MASS"]
    lines += [f" {pdgid} {mass:.7g}" for pdgid, (mass, _, _) in sorted(tables.items())]
    for pdgid, (_, width, channels) in sorted(tables.items()):
        lines.append(f"DECAY {pdgid} {width:.4g}")
        total = sum(weight for weight, _ in channels)
        lines += [f" {w / total:.4g} {len(ids)} {' '.join(map(str, ids))}" for w, ids in channels]
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    default = HERE.parent / "data/rare_hadrons.slha"
    parser.add_argument("-o", "--output", type=Path, default=default)
    parser.parse_args().output.write_text(make_text(), encoding="utf-8")


if __name__ == "__main__":
    main()
