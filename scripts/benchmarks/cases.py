"""What the benchmark runs, and in which order."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from . import samples
from .records import Case

DENSE = ["nsfnet-all-multi", "usanet-all-multi", "cost266", "germany50", "coronet-1000", "gabriel-100"]
PROVABLE = [f"nsfnet-50-{risks}-{number}" for risks in ("single", "multi") for number in (1, 2, 3)]
SPARSE = ["usanet-10", "usanet-30", "germany50-20", "gabriel-100-15", "gabriel-200-500", "gabriel-200"]
BANDS = {"nsfnet-50-multi-1": 768, "nsfnet-all-multi": 1152, "nobel-eu": 768, "cost266": 1152,
         "germany50": 384}
ON_FLOWS = ["nsfnet-10-multi", "nsfnet-50-single-1", "nsfnet-50-multi-1", "nsfnet-all-multi",
            "usanet-all-multi", "cost266", "germany50"]
QUICK = ["nsfnet-50-single-1", "nsfnet-50-multi-2", "usanet-all-multi", "germany50", "coronet-1000"]

FIBRE_SLOTS = 384
ONE_FIBRE = f"spectrum.slots={FIBRE_SLOTS}"
ADDED_DEMANDS = 50
ADDING = {"added, counted": "cost", "added, occupied": "occupied"}  # the objective, by variant
NO_GAP = ["--gap", "0"]
WRITING_REPEATS = 3
PLAIN, IN_SERVICE, TWO_FIBRES = "plain", "half in service", "two fibres"
REGENERATORS = "regenerators"
CONTRACTS = (PLAIN, "diverse pairs", "targets enforced", "those dedicated")
AMPLE_SLOTS = 1536  # `fibres` needs a band, and this one is far wider than the plans


def dense() -> Iterator[Case]:
    for scenario in DENSE:
        yield Case("dense", scenario, "defaults", 60)
        yield Case("dense", scenario, "auto", 10, NO_GAP)
        yield Case("dense", scenario, "path", 5, ["--method", "path", "--candidates", "30", *NO_GAP])


def occupied() -> Iterator[Case]:
    for scenario, slots in BANDS.items():
        band = f"spectrum.slots={slots}"
        yield Case("occupied", scenario, "together", 10, overrides=[band, "minimize=occupied"])
        yield Case("occupied", scenario, "counted", 10, overrides=[band])


def service() -> Iterator[Case]:
    for scenario in ("usanet-all-multi", "cost266", "coronet-1000"):
        yield Case("service", scenario, "fibres", 20, overrides=[ONE_FIBRE, "spectrum.fibres=as_needed"])
    for scenario in ("nobel-eu", "cost266"):
        yield Case("service", scenario, "served", 20, overrides=[ONE_FIBRE, "unserved=allow"])
    for variant, objective in ADDING.items():
        yield Case("service", "germany50", variant, 10, overrides=[ONE_FIBRE, f"minimize={objective}"])


def regenerators() -> Iterator[Case]:
    yield Case("regenerators", "coronet-1000", "auto", 60,
               overrides=["modulations={catalogue: openroadm}", "regenerators=anywhere"])


def money() -> Iterator[Case]:
    yield Case("money", "germany50-services", "auto", 10)


def contracts() -> Iterator[Case]:
    """The name tells the problems apart, as the rest of their overrides come later."""
    for objective in ("cost", "occupied"):
        for variant in CONTRACTS:
            yield Case("contracts", "germany50", f"{objective}, {variant}", 10,
                       overrides=[f"name={variant}", f"minimize={objective}"])


def real() -> Iterator[Case]:
    """Each plain twin comes first, as the lightpaths in service are taken from its plan."""
    for aim, scenario in (("width", "coronet-1000"), ("width", "cost266"), ("served", "cost266")):
        goal, band = (["minimize=width"], []) if aim == "width" else (["unserved=allow"], [ONE_FIBRE])
        halves = f"spectrum.slots={AMPLE_SLOTS if aim == 'width' else FIBRE_SLOTS // 2}"
        for kind, overrides in ((PLAIN, band), (IN_SERVICE, band),
                                (TWO_FIBRES, [halves, "spectrum.fibres=2"]),
                                (REGENERATORS, [*band, "regenerators=anywhere"])):
            yield Case("real", scenario, f"{aim}, {kind}", 10, overrides=[*goal, *overrides])


def kind_of(case: Case) -> str:
    """Of a real network: how it differs from its twin."""
    return case.variant.partition(", ")[2]


def twin_of(case: Case) -> Case:
    variant = case.variant.replace(kind_of(case), PLAIN)
    twin = next(one for one in real() if (one.scenario, one.variant) == (case.scenario, variant))
    return replace(twin, limit=case.limit, number=case.number)


def sparse() -> Iterator[Case]:
    for scenario in SPARSE:
        yield Case("sparse", scenario, "auto", 15, NO_GAP, ["spectrum.assign=false"])


def proofs() -> Iterator[Case]:
    for scenario in PROVABLE:
        yield Case("proofs", scenario, "auto", 60, NO_GAP)


def width() -> Iterator[Case]:
    for scenario in ("nsfnet-10-multi", "usanet-10", "gabriel-100-15", "germany50-20", "usanet-30"):
        yield Case("width", scenario, "auto", 30, NO_GAP, ["minimize=width"])
    for scenario in ("coronet-1000", "gabriel-100"):
        yield Case("width", scenario, "auto", 30, overrides=["minimize=width"])


def rwa() -> Iterator[Case]:
    for scenario in samples.best_widths():
        yield Case("rwa", scenario, "auto", 8, NO_GAP)


def one_way() -> Iterator[Case]:
    for scenario in samples.best_one_way_widths():
        yield Case("one_way", scenario, "auto", 30, NO_GAP)


def cores() -> Iterator[Case]:
    for scenario, seconds, overrides in (("gabriel-100", 10, ["spectrum.assign=false"]),
                                         ("gabriel-200", 15, ["spectrum.assign=false"]),
                                         ("germany50", 10, [ONE_FIBRE, "minimize=occupied"])):
        for variant, threads in (("one", "1"), ("two", "2")):
            yield Case("cores", scenario, variant, seconds, [*NO_GAP, "--threads", threads], overrides)


def availability() -> Iterator[Case]:
    for scenario in ("germany50", "gabriel-200"):
        yield Case("availability", scenario, "auto", 5)


def geography() -> Iterator[Case]:
    for links in (250, 1000):
        for step in ("import", "corridors", "disasters"):
            yield Case("geography", f"{links} links", step)


def forecast() -> Iterator[Case]:
    years = "years={from: 2027, to: 2031, growth: 1.25}"
    yield Case("forecast", "germany50-services", "no limit", 60, overrides=[years])
    yield Case("forecast", "germany50-services", "fibres as needed", 60,
               overrides=[years, ONE_FIBRE, "spectrum.fibres=as_needed", "costs.fibre_km=200"])


def flow() -> Iterator[Case]:
    for scenario in ON_FLOWS:
        yield Case("flow", scenario, "flow", 20, ["--method", "flow", *NO_GAP])


def writing() -> Iterator[Case]:
    for repeat in range(1, WRITING_REPEATS + 1):
        yield Case("writing", "usanet-all-multi", "eonplan", number=repeat)
    yield Case("writing", "usanet-all-multi", "glpsol")


def quick() -> Iterator[Case]:
    for scenario in QUICK:
        yield Case("quick", scenario, "auto", 10, NO_GAP)


Part = Callable[[], Iterator[Case]]
USUAL: list[Part] = [dense, occupied, service, real, regenerators, money, contracts, sparse, width, cores,
                     availability, proofs, rwa, one_way, geography, forecast]
# These measure CBC and glpsol more than eonplan, so they are run only when asked for.
PARTS = {part.__name__: part for part in (*USUAL, flow, writing)}


def has_baseline(case: Case) -> bool:
    """The other cases measure only CBC or glpsol, or what the baseline cannot read."""
    return (case.variant not in ("path", "flow", "glpsol")
            and case.part not in ("geography", "one_way", "money", "contracts", "forecast"))


def with_twins(wanted: list[Case]) -> list[Case]:
    """Plans are not saved, so a case with traffic in service needs its twin run again."""
    cases: list[Case] = []
    for case in wanted:
        if case.part == "real" and kind_of(case) == IN_SERVICE and twin_of(case) not in cases:
            cases.append(twin_of(case))
        cases.append(case)
    return cases


def seeded(parts: list[Part], seeds: int, scale: float) -> Iterator[Case]:
    """Further seeds come last, as they matter least."""
    for seed in range(1, seeds + 1):
        for case in (case for part in parts for case in part()):
            if case.limit is not None:
                yield replace(case, number=seed, limit=round(case.limit * scale, 3))
            elif seed == 1:
                yield case
