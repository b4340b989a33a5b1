"""Plan elastic optical networks that survive failures.

A Scenario comes from a file, a dict or a NetworkX graph, and solve() turns it into a Plan:

    scenario = eonplan.Scenario.load("germany50.yaml")
    plan = eonplan.solve(scenario, time_limit=20)
    pandas.DataFrame(plan.lightpaths)
"""

try:
    from . import _core
except ImportError as error:
    raise ImportError(
        f"eonplan's compiled part cannot be loaded: {error}. It needs the Python version and the system "
        "libraries that it was built with; on this machine, install it with pip from eonplan's source."
    ) from error

from ._campaign import DryRun, Results, campaign
from ._checks import Availability, Check, Validation, availability, check, validate
from ._errors import Error, Fault, InputError, InvalidPlan, NoPlanExists, NoPlanFound, Note
from ._export import export
from ._plan import Plan
from ._scenario import Scenario, import_network
from ._solving import Model, Progress, generate, read_solution, solve
from ._years import Forecast, WorkOrder, diff, forecast

__version__: str = _core.version()

__all__ = [
    "Availability", "Check", "DryRun", "Error", "Fault", "Forecast", "InputError", "InvalidPlan", "Model",
    "NoPlanExists", "NoPlanFound", "Note", "Plan", "Progress", "Results", "Scenario", "Validation",
    "WorkOrder", "availability", "campaign", "check", "diff", "export", "forecast", "generate",
    "import_network", "read_solution", "solve", "validate",
]

# Tracebacks, help() and pickles then use the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
