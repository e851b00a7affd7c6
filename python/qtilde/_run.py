import json
import os
import warnings
from typing import Any

from . import _core
from ._results import Result, to_result
from ._settings import Source, Value, assignments, flattened, is_lhe


def run(source: Source, /, **settings: Value) -> Result:
    """Does what `qtilde run` does, with the arguments of `Generator`; `source` may be an LHE file.

        run("ee", events="1M", analysis="EE_SHAPES", output=["lep.hepmc.gz", "lep.html"])

    There are histograms if an analysis, a .yoda file or an .html file is asked for. After Ctrl-C,
    the files hold the events so far, as NAME.partial.EXT.
    """
    if is_lhe(source):
        return to_result(*_core.run_lhe(os.fspath(source), [*flattened(settings)], warn_caller))
    return to_result(*_core.run(_core.Settings(assignments(source, settings)), warn_caller))


def cross_sections(source: Source, /, **settings: Value) -> dict[str, Any]:
    """What `qtilde xsec --json` prints: `lo_pb`, `nlo_pb`, their errors and any variations."""
    return dict(json.loads(_core.cross_sections(_core.Settings(assignments(source, settings)))))


def warn_caller(note: str) -> None:
    warnings.warn(note, stacklevel=3)
