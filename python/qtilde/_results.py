import json
import os
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import hist
import numpy as np
from numpy.typing import NDArray

from . import _core

Histogram: TypeAlias = "hist.Hist[Any]"
Plots: TypeAlias = Mapping[str, tuple[str, str, NDArray[np.float64]]]

# Files often keep seven digits, so edges that should meet may differ by this share of a bin.
EDGE_SLACK = 1e-3


@dataclass(frozen=True)
class Result:
    """What a run made: the fields of its JSON summary, and its histograms as in `read_yoda`."""

    summary: dict[str, Any]
    histograms: dict[str, Histogram] = field(repr=False)


def read_yoda(path: str | os.PathLike[str]) -> dict[str, Histogram]:
    """The histograms of a YODA file, by path, with /REF in front for a measurement.

    Their values are heights, as they are plotted and published: already divided by the bin width.
    """
    return to_histograms(_core.read_yoda(os.fspath(path)))


def to_result(summary: str, plots: Plots) -> Result:
    return Result(json.loads(summary), to_histograms(plots))


def to_histograms(plots: Plots) -> dict[str, Histogram]:
    histograms = {}
    for path, (x_label, y_label, rows) in sorted(plots.items()):
        if binned := on_one_axis(rows.reshape(-1, 4)):
            edges, contents = binned
            axis = hist.axis.Variable(edges, name="x", label=x_label, flow=False)
            histogram = hist.Hist(axis, storage=hist.storage.Weight(), name=path, label=y_label)
            histogram[...] = np.array(contents)
            histograms[path] = histogram
        else:
            warnings.warn(f"{path} is left out: it has no bins, or they overlap.", stacklevel=4)
    return histograms


def on_one_axis(rows: NDArray[np.float64]) -> tuple[list[float], list[tuple[float, float]]] | None:
    """Edges, and each bin's value and variance. A gap becomes a bin of NaN."""
    edges: list[float] = []
    contents = []
    for low, high, value, error in sorted(rows.tolist()):
        if low == high:  # a measurement at one point, such as a multiplicity at one energy
            low, high = low - 0.5, high + 0.5
        slack = EDGE_SLACK * (high - low)
        if not edges:
            edges.append(low)
        elif low > edges[-1] + slack:
            edges.append(low)
            contents.append((np.nan, np.nan))
        if not edges[-1] - slack <= low < high:
            return None
        edges.append(high)
        contents.append((value, error**2))
    return (edges, contents) if contents else None
