"""NLO Monte Carlo events for lepton and hadron colliders.

    events = qtilde.Generator("dy", energy=13600, seed=1).events(10_000)
    result = qtilde.run("ee", events="100k", analysis="EE_SHAPES", output="lep.html")

Momenta are in GeV, lengths in mm, and weights and cross-sections in pb.
"""

from . import _core, distributed
from ._errors import Error, EventError, InputError
from ._generator import Estimate, Generator, Statistics
from ._given import HadronStages, HardEvents
from ._results import Result, read_yoda
from ._root import to_root
from ._run import cross_sections, run
from ._vetoes import Attempt

__version__: str = _core.version

__all__ = [
    "Attempt",
    "Error",
    "Estimate",
    "EventError",
    "Generator",
    "HadronStages",
    "HardEvents",
    "InputError",
    "Result",
    "Statistics",
    "cross_sections",
    "distributed",
    "read_yoda",
    "run",
    "to_root",
]
