"""A response surface: each bin's height as the exponential of a polynomial in the parameters.

The idea is Professor's (Buckley et al., arXiv:0907.2973). The exponential follows steep tails with
few terms, and its quasi-Poisson fit is not biased by empty bins, so that runs can be short.
"""

from dataclasses import dataclass

import numpy as np

from .yoda import Array, TuneError

TERMS = ("linear", "squares", "quadratic")
NEWTON_STEPS = 8


def monomials(unit: Array, terms: str) -> Array:
    """1, each coordinate, then their squares and their products as far as `terms` goes."""
    parts = [np.ones((*unit.shape[:-1], 1)), unit]
    if terms != "linear":
        parts.append(unit**2)
    if terms == "quadratic":
        first, second = np.triu_indices(unit.shape[-1], 1)
        parts.append(unit[..., first] * unit[..., second])
    return np.concatenate(parts, axis=-1)


@dataclass(frozen=True)
class Surface:
    terms: str
    scale: Array  # by bin
    coefficients: Array  # by monomial and bin

    def __call__(self, unit: Array) -> Array:
        return self.scale * np.exp(monomials(unit, self.terms) @ self.coefficients)


def fit_bin(design: Array, y: Array, weights: Array, damping: Array) -> Array:
    """Newton's method for heights of order 1, with variances of (mean height) / `weights`."""
    coefficients = np.zeros(design.shape[1])
    for _ in range(NEWTON_STEPS):
        mean = np.exp(design @ coefficients)
        gradient = design.T @ (weights * (y - mean)) - damping * coefficients
        hessian = (design.T * (weights * mean)) @ design + np.diag(damping)
        step = np.linalg.solve(hessian, gradient)
        change = np.abs(design @ step).max()
        coefficients += step / max(1, change)
        if change < 1e-3:
            break
    return coefficients


def fit_surface(units: Array, y: Array, errors: Array, weights: Array, terms: str) -> Surface:
    """`y` and `errors` are by point and bin; a point's weight goes with its number of events."""
    design = monomials(units, terms)
    points, count = design.shape
    if points < count:
        raise TuneError(f"a {terms} surface has {count} terms, but there are only {points} points")
    weights = weights / weights.sum()
    scale = weights @ y
    variance = weights**2 @ errors**2
    # Weak Gaussian priors keep the terms that a rare bin cannot measure near zero.
    damping = np.full(count, 1 / 0.1**2)
    damping[: 1 + units.shape[1]] = 1
    damping[0] = 0
    coefficients = np.zeros((count, y.shape[1]))
    for i in np.flatnonzero((scale > 0) & (variance > 0)):
        counts = weights * scale[i] ** 2 / variance[i]
        coefficients[:, i] = fit_bin(design, y[:, i] / scale[i], counts, damping)
    return Surface(terms, scale, coefficients)
