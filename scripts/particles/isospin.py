"""Charge states of a strong decay. Isospins and their third components are doubled."""

from collections.abc import Sequence
from math import factorial


def clebsch_gordan_squared(j1: int, m1: int, j2: int, m2: int, j: int) -> float:
    """|<j1 m1 j2 m2 | j m1+m2>|², by Racah's formula."""
    m = m1 + m2
    if abs(m) > j or not abs(j1 - j2) <= j <= j1 + j2 or (j1 + j2 + j) % 2:
        return 0

    def product(*doubled: int) -> int:
        result = 1
        for n in doubled:
            result *= factorial(n // 2)
        return result

    total = 0.0
    for k in range(0, j1 + j2 - j + 1, 2):
        terms = (k, j1 + j2 - j - k, j1 - m1 - k, j2 + m2 - k, j - j2 + m1 + k, j - j1 - m2 + k)
        if min(terms) >= 0:
            total += (-1) ** (k // 2) / product(*terms)
    triangle = product(j + j1 - j2, j - j1 + j2, j1 + j2 - j) / product(j1 + j2 + j + 2)
    return (j + 1) * triangle * product(j + m, j - m, j1 + m1, j1 - m1, j2 + m2, j2 - m2) * total**2


def isospin_weight(states: Sequence[tuple[int, int]], total: int) -> float:
    """The probability that a product of (I, I₃) states has this total isospin.

    With three or more, all intermediate isospins count alike: the statistical isospin model.
    """
    weights = {0: 1.0}
    m = 0
    for j2, m2 in states:
        coupled: dict[int, float] = {}
        for j1, weight in weights.items():
            for j in range(max(abs(j1 - j2), abs(m + m2)), j1 + j2 + 1, 2):
                coupled[j] = coupled.get(j, 0) + weight * clebsch_gordan_squared(j1, m, j2, m2, j)
        weights, m = coupled, m + m2
    weight = weights.get(total, 0)
    return weight if weight > 1e-12 else 0
