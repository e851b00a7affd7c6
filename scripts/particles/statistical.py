"""Channels of excited hadrons, from their quantum numbers alone."""

import itertools
import math
from dataclasses import dataclass

from particle import PDGID, Particle, ParticleNotFound

MOST_CHANNELS = 10
Channels = list[tuple[float, tuple[int, ...]]]


def quarks_of(pdgid: int) -> list[int]:
    """With a minus for antiquarks. A positive meson's heavier flavour is a quark if up-type."""
    digits = [abs(pdgid) // place % 10 for place in (1000, 100, 10)]
    if digits[0] == 0:
        sign = 1 if digits[1] % 2 == 0 else -1
        digits = [sign * digits[1], -sign * digits[2]]
    return digits if pdgid > 0 else [-quark for quark in digits]


@dataclass
class Hadron:
    """A parity of 0 is unknown, or undefined."""

    id: int
    mass: float
    isospin: float | None = None
    p: int = 0
    c: int = 0
    g: int = 0

    def __post_init__(self) -> None:
        self.quarks = quarks_of(self.id)
        self.flavour = tuple(self.quarks.count(q) - self.quarks.count(-q) for q in range(1, 6))
        is_hidden = sum(self.quarks) == 0 and abs(self.quarks[0]) >= 3
        self.hidden_flavour = abs(self.quarks[0]) if is_hidden else 0
        self.states = PDGID(self.id).j_spin or 1
        if (light := self.count(1) + self.count(2)) < 2:
            self.isospin = light / 2
        try:
            known = Particle.from_pdgid(self.id)
        except ParticleNotFound:
            return
        self.isospin = self.isospin if known.I is None else float(known.I)
        self.p, self.c, self.g = (
            int(x) if x in (1, -1) else 0 for x in (known.P, known.C, known.G)
        )

    def count(self, flavour: int) -> int:
        return sum(abs(quark) == flavour for quark in self.quarks)


def momentum(mass: float, first: float, second: float) -> float:
    if mass <= first + second:
        return 0
    return math.sqrt((mass**2 - (first + second) ** 2) * (mass**2 - (first - second) ** 2)) / mass


def keeps_flavours(parent: Hadron, products: tuple[Hadron, ...]) -> bool:
    sums = tuple(map(sum, zip(*(one.flavour for one in products), strict=True)))
    heavy = all(sum(one.count(q) for one in products) == parent.count(q) for q in (4, 5))
    baryons = sum(len(one.quarks) == 3 for one in products)
    return sums == parent.flavour and heavy and baryons == (len(parent.quarks) == 3)


def is_strong_decay(parent: Hadron, a: Hadron, b: Hadron) -> bool:
    """By isospin, the parities, and Zweig's rule."""
    if not keeps_flavours(parent, (a, b)):
        return False
    if a.hidden_flavour or b.hidden_flavour:
        return False
    if parent.hidden_flavour and a.count(parent.hidden_flavour) == 0:
        return False
    i, j, total = a.isospin, b.isospin, parent.isospin
    if i is not None and j is not None and total is not None and not abs(i - j) <= total <= i + j:
        return False
    if a.states == b.states == 1 and parent.p == -((-1) ** (parent.states // 2)):
        return False
    return parent.c * a.c * b.c >= 0 and parent.g * a.g * b.g >= 0


def strong_channels(parent: Hadron, light: list[Hadron]) -> Channels:
    """Each pair counts by its spin states and its momentum."""
    channels: Channels = []
    for a, b in itertools.combinations_with_replacement(light, 2):
        weight = a.states * b.states * momentum(parent.mass, a.mass, b.mass)
        if weight > 0 and is_strong_decay(parent, a, b):
            channels.append((weight / (2 if a is b else 1), (a.id, b.id)))
    return sorted(channels, key=lambda channel: -channel[0])[:MOST_CHANNELS]


def channels_of(parent: Hadron, light: list[Hadron]) -> Channels:
    """Below every strong threshold, an onium annihilates, and another hadron cascades."""
    if channels := strong_channels(parent, light):
        return channels
    if sum(parent.quarks) == 0 and not parent.hidden_flavour:
        return [(2, (221, 211, -211)), (1, (221, 111, 111))]  # the η(1295)
    if sum(parent.quarks) == 0:
        # A vector, or its partner of spin 2 or 3 in a D wave, has C = -1.
        is_odd = parent.c == -1 or (parent.c == 0 and parent.states == 3)
        return [(1, (21, 21, 21) if is_odd else (21, 21))]
    ground = min((one for one in light if keeps_flavours(parent, (one,))), key=lambda x: x.mass)
    if parent.mass > ground.mass + 2 * 0.14:
        return [(2, (ground.id, 211, -211)), (1, (ground.id, 111, 111))]
    return [(1, (ground.id, 22))]
