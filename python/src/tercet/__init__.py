"""Three-phase unbalanced optimal power flow for distribution feeders.

    import tercet
    schedule = tercet.Study.read("day-ahead.yaml").solve()
    print(schedule.objective, schedule.setpoints)

All reading, checking and solving is done by Tercet's jar, in one Java process.
"""

from ._engine import shutdown
from ._errors import DivergenceError, EngineError, InputError, TercetError, TercetWarning
from ._redispatch import Redispatch
from ._results import PowerFlow, Results, Schedule
from ._study import Feeder, Study, example
from ._sweep import Sweep
from ._tables import Table

__version__ = "0.2.0"

__all__ = [
    "DivergenceError",
    "EngineError",
    "Feeder",
    "InputError",
    "PowerFlow",
    "Redispatch",
    "Results",
    "Schedule",
    "Study",
    "Sweep",
    "Table",
    "TercetError",
    "TercetWarning",
    "example",
    "shutdown",
]
