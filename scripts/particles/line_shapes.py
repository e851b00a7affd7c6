"""Mass limits of resonances, and channel weights that allow for thresholds."""

import math

from .channels import Channel
from .species import Species

MAJOR_FRACTION = 0.1  # the lightest channel above this fraction sets the lower limit
THRESHOLD_MARGIN = 0.15  # of the way from threshold to peak; phase space empties that part
LARGEST_ENHANCEMENT = 20  # of a channel that is open only in the upper tail
MASS_POINTS = 400


class LineShapes:
    def __init__(self, channels: dict[int, list[Channel]]) -> None:
        self._channels = channels
        self._limits: dict[int, tuple[float, float]] = {}

    def threshold(self, channel: Channel) -> float:
        return sum(self.limits(product)[0] for product in channel.products)

    def limits(self, species: Species) -> tuple[float, float]:
        """Five widths either side if it is narrow, and fewer if it is broad."""
        if species.width == 0:
            return species.mass, species.mass
        key = abs(species.id)
        if key not in self._limits:
            reach = min(5 * species.width, 0.1 + 1.5 * species.width, 0.45)
            channels = self._channels[key]
            major = min(MAJOR_FRACTION, channels[0].fraction)
            threshold = min(self.threshold(c) for c in channels if c.fraction >= major)
            floor = threshold + THRESHOLD_MARGIN * (species.mass - threshold)
            self._limits[key] = max(species.mass - reach, floor), species.mass + reach
        return self._limits[key]

    def weights(self, species: Species) -> list[float]:
        """Weights among the open channels whose mean over the line shape is each fraction."""
        channels = self._channels[species.id]
        low, high = self.limits(species)
        thresholds = [self.threshold(channel) for channel in channels]
        weights = [channel.fraction for channel in channels]
        if max(thresholds) > high + 1e-9:
            raise SystemExit(f"{species.name} has a channel that is closed at every mass")
        if max(thresholds) <= low + 1e-9:
            return weights
        half = species.width / 2
        first, last = (math.atan((limit - species.mass) / half) for limit in (low, high))
        angles = (first + (last - first) * (i + 0.5) / MASS_POINTS for i in range(MASS_POINTS))
        masses = [species.mass + half * math.tan(angle) for angle in angles]
        for _ in range(30):
            totals = [
                sum(w for w, t in zip(weights, thresholds, strict=True) if t < mass)
                for mass in masses
            ]
            for i, channel in enumerate(channels):
                pairs = zip(masses, totals, strict=True)
                mean = sum(1 / total for mass, total in pairs if thresholds[i] < mass) / MASS_POINTS
                weights[i] = channel.fraction / max(mean, 1 / LARGEST_ENHANCEMENT)
            weights = [weight / sum(weights) for weight in weights]
        return weights
