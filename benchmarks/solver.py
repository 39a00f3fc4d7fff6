"""Time the solver against the paper's procedure, the plain walk and SCIP.

Run `python -m benchmarks.solver`. It prints Markdown tables, by the method in docs/performance.md.
"""

import platform
import resource
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from itertools import combinations
from multiprocessing import get_context
from statistics import median
from tempfile import TemporaryDirectory
from time import process_time
from typing import TypeVar

import ippi
from benchmarks import plants, scip
from ippi import Plan, Problem
from ippi.compact import CompactCost, best_plan
from ippi.teaching.plants import rover

Result = TypeVar("Result")
Row = Sequence[str]

# How many seeded plants there are of each size.
PLANTS = {3: 15, 10: 15, 30: 5, 100: 5, 1_000: 5, 10_000: 3, 50_000: 3}
SECONDS_A_ROW = 5  # after this a method is given no more plants of that size
SHORTAGE = {False: "no shortage", True: "backorders"}

# Each gives its plan, and whether it has proved that plan the cheapest.
METHODS: dict[str, Callable[[Problem], tuple[Plan | None, bool]]] = {
    "solve": lambda problem: (ippi.solve(problem), True),
    "procedure": lambda problem: (ippi.paper.procedure(problem).plan, False),
    "walk": lambda problem: (best_plan(problem, ippi.walk.walk(CompactCost.of(problem))), True),
    "SCIP": scip.solve,
}


@dataclass(frozen=True)
class Run:
    """One method on one plant. `megabytes` is the peak of its process so far."""

    seconds: float
    megabytes: float
    cost: float | None
    proven: bool


# For each count of materials, choice of backorders and method, a run for each seed.
Runs = dict[tuple[int, bool, str], list[Run]]


def timed(task: Callable[[], Result], at_least: float = 0.05) -> tuple[float, Result]:
    """The median processor time of a task that is repeated for so long, and its result."""
    times: list[float] = []
    while True:
        start = process_time()
        result = task()
        times.append(process_time() - start)
        if sum(times) >= at_least:
            return median(times), result


def measure(materials: int, backorders: bool, method: str) -> list[Run]:
    """Run a method on the plants of one size. In a new process, the peak memory is its own."""
    if method == "SCIP":
        import_module("pyscipopt")  # loading it is no part of solving
    runs: list[Run] = []
    for seed in range(PLANTS[materials]):
        task = partial(METHODS[method], plants.plant(materials, seed, backorders))
        seconds, (plan, proven) = timed(task)
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        megabytes = peak * (1 if sys.platform == "darwin" else 1024) / 1e6
        runs.append(Run(seconds, megabytes, plan.costs.controllable if plan else None, proven))
        del task, plan  # or the next plant's peak would include this one
        if sum(run.seconds for run in runs) > SECONDS_A_ROW:
            break
    return runs


def compare(backorders: bool, methods: Sequence[str], runs: Runs) -> Iterator[Row]:
    """A row for each size and method. The measurements are also put in `runs`."""
    yield "Materials", "Method", "Plants", "Time", "Peak memory", "Worst excess cost", "Proven"
    for materials in PLANTS:
        for method in methods:
            with ProcessPoolExecutor(1, get_context("spawn")) as process:
                own = process.submit(measure, materials, backorders, method).result()
            runs[materials, backorders, method] = own
            excess = worst_excess(own, runs[materials, backorders, "solve"])
            yield (
                f"{materials:,}",
                method,
                str(len(own)),
                duration(median(run.seconds for run in own)),
                f"{own[-1].megabytes:,.0f} MB",
                "no plan" if excess is None else f"{excess:.2g}",
                str(sum(run.proven for run in own)),
            )


def worst_excess(runs: list[Run], ours: list[Run]) -> float | None:
    """The difference from `solve`'s controllable cost, as a share, that is furthest from 0."""
    pairs = zip(runs, ours, strict=False)
    shares = [run.cost / our.cost - 1 for run, our in pairs if run.cost and our.cost]
    return max(shares, key=abs, default=None)


def lopsided() -> dict[str, tuple[float, str]]:
    """The time for each lopsided plant of 100 materials, and what came of it."""
    base = plants.plant(100)
    results = {name: attempt(change(base)) for name, change in plants.LOPSIDED.items()}
    mixed = []
    for count in (2, 3, 4):
        for chosen in combinations(plants.LOPSIDED.values(), count):
            problem = base
            for change in chosen:
                problem = change(problem)
            mixed.append(attempt(problem, at_least=0))
    results[f"slowest of {len(mixed):,} combinations of two to four"] = max(mixed)
    results["the flattest cost known"] = attempt(plants.flattest(base), at_least=2)
    return results


def flat() -> Iterator[Row]:
    """Large plants with b = 0, whose cost gets flatter as the setup cost falls."""
    shares = 1e-4, 1e-6, 1e-8, 1e-12
    yield "Materials", *(f"A/ΣO = {share:.0e}" for share in shares)
    for materials in (1_000, 10_000, 50_000):
        base = plants.with_no_added_holding(plants.with_similar_materials(plants.plant(materials)))
        results = [attempt(plants.with_setup_share(base, share)) for share in shares]
        yield f"{materials:,}", *(f"{duration(seconds)}, {end}" for seconds, end in results)


def attempt(problem: Problem, at_least: float = 0.05) -> tuple[float, str]:
    """The time that `solve` takes, and its largest multiple or its refusal."""

    def outcome() -> str:
        with suppress(ippi.InputError):
            return f"M up to {max(ippi.solve(problem).multiples):,}"
        return "refused"

    return timed(outcome, at_least)


def importing() -> tuple[float, bool]:
    """The median time of `import ippi` in a new process, and whether it left the plotting alone."""
    code = (
        "import sys, time; start = time.process_time(); import ippi; "
        "print(time.process_time() - start, len({'matplotlib', 'ipywidgets'} & set(sys.modules)))"
    )
    with TemporaryDirectory() as cache:  # an installed package has its bytecode ready
        command = [sys.executable, "-E", "-X", f"pycache_prefix={cache}", "-c", code]
        answers = [subprocess.check_output(command, text=True).split() for _ in range(11)]
    return median(float(seconds) for seconds, _ in answers), all(n == "0" for _, n in answers)


def targets(runs: Runs, lopsided_results: Iterable[tuple[float, str]]) -> Iterator[Row]:
    """Each target, with the worse of the figures with and without backorders."""

    def row(case: str, target: str, measured: str, met: bool) -> Row:
        return case, target, measured, "met" if met else "**missed**"

    def within(case: str, limit: float, seconds: float, sound: bool = True) -> Row:
        return row(case, duration(limit), duration(seconds), sound and seconds <= limit)

    def solving(materials: int, limit: float) -> Row:
        times = [median(run.seconds for run in runs[materials, b, "solve"]) for b in SHORTAGE]
        return within(f"{materials:,} materials", limit, max(times))

    def against(materials: int, method: str, factor: int) -> Row:
        case, target = f"{materials:,} materials, at the same cost", f"{factor:,} × {method}"
        if (materials, False, method) not in runs:
            return case, target, "not installed", "not measured"
        ratios, same = [], True
        for backorders in SHORTAGE:
            theirs, ours = (runs[materials, backorders, name] for name in (method, "solve"))
            pairs = zip(theirs, ours, strict=False)
            ratios.append(median(their.seconds / our.seconds for their, our in pairs))
            excess = worst_excess(theirs, ours)
            same &= excess is not None and abs(excess) <= 1e-9 and all(r.proven for r in theirs)
        return row(case, target, f"{min(ratios):,.1f} ×", same and min(ratios) >= factor)

    yield "Case", "Target", "Measured", "Result"
    yield against(10, "SCIP", 1000)
    yield within("The rover", 0.002, attempt(rover(), at_least=0.5)[0])
    yield solving(1_000, 0.05)
    yield solving(10_000, 1)
    yield against(10_000, "walk", 3)
    yield solving(50_000, 10)
    peak = max(runs[50_000, backorders, "solve"][-1].megabytes for backorders in SHORTAGE)
    yield row("50,000 materials, peak memory", "300 MB", f"{peak:,.0f} MB", peak <= 300)
    times, ends = zip(*lopsided_results, strict=True)
    yield within("Slowest lopsided plant of 100 materials", 1, max(times), "refused" not in ends)
    yield within("`import ippi`, without matplotlib or ipywidgets", 0.05, *importing())


def duration(seconds: float) -> str:
    """A time, to three significant digits."""
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def show(title: str, rows: Iterable[Row]) -> None:
    """Print a Markdown table, each row as soon as it is measured. The first is the header."""
    print(f"\n### {title}\n")
    for position, row in enumerate(rows):
        print(f"| {' | '.join(row)} |", flush=True)
        if position == 0:
            print("|---" * len(row) + "|")


def main() -> None:
    """Measure everything, and end with the targets."""
    methods = [method for method in METHODS if method != "SCIP" or find_spec("pyscipopt")]
    rival = "no SCIP (see requirements-bench.txt)"
    if "SCIP" in methods:
        # A new process counts its parent's memory as its own, so this one must not load SCIP.
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            rival = f"SCIP {process.submit(scip.version).result()}"
    print(f"Python {platform.python_version()}, {rival}, {platform.system()} {platform.machine()}.")

    runs: Runs = {}
    for backorders, shortage in SHORTAGE.items():
        show(f"Seeded plants, {shortage}", compare(backorders, methods, runs))
    results = lopsided()
    rows = [(name, duration(seconds), end) for name, (seconds, end) in results.items()]
    show("Lopsided plants of 100 materials", [("Plant", "Time", "Result"), *rows])
    show("Flat costs in large plants", flat())
    show("Targets", targets(runs, results.values()))


if __name__ == "__main__":
    main()
