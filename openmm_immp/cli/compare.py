"""The `compare` command, and its table."""

import math
import sys
import textwrap
from argparse import Namespace
from collections.abc import Iterator

from ..comparison import recipe
from ..comparison.race import FEWEST_PASSAGES, Budget, Gain, Side, race
from ..inputs.model import Inputs
from ..inspection.record import inspect_system
from ..limits import MAX_STEPS
from ..penalty.steps import is_held_by_size
from ..report.wording import with_error
from ..runs.choices import Choices
from ..runs.collapse import CollapseError
from ..runs.identity import check_minimum
from ..runs.model import as_rows, describe_inputs
from ..runs.preparation import minimize, untuned, with_chosen_step
from ..runs.progress import announcing_compilation, progress_bar
from ..runs.settings import Settings
from ..runs.summary import describe_bias
from ..units import checked_count

DEFAULT_SECONDS = 60
ENOUGH_PASSAGES = 400
"""On each side, for an error under a tenth."""
_HARDLY_REJECTED = 0.9
"""Above this acceptance, the test holds nothing back."""


def budget_of(arguments: Namespace) -> Budget:
    if arguments.force_calls is not None:
        return Budget(force_calls=checked_count(arguments.force_calls, "--force-calls", 1, MAX_STEPS))
    seconds = DEFAULT_SECONDS if arguments.seconds is None else arguments.seconds
    return Budget(seconds=checked_count(seconds, "--seconds", 1, MAX_STEPS))


def run_comparison(inputs: Inputs, choices: Choices, budget: Budget, shown: bool) -> int:
    minimized, choices = minimize(inputs, choices.but(steps=1), shown)
    start, settings = untuned(minimized, with_chosen_step(minimized, choices))
    model = describe_inputs(start, settings)
    check_minimum(inputs, minimized, model)
    layout = "{desc}: {percentage:3.0f}% [{elapsed}]"
    with (
        announcing_compilation(shown),
        progress_bar(shown, desc="Comparing", total=1, bar_format=layout) as bar,
    ):
        try:
            theirs, ours, gains = race(start, settings, budget, lambda done: bar.update(done - bar.n))
        except CollapseError as error:
            print(f"openmm-immp: error: {error.headline}", error.diagnosis, sep="\n", file=sys.stderr)
            return 1
    model |= {"Recipe": recipe.DESCRIPTION, "Platform": f"{settings.platform}, with seed {settings.seed}"}
    remarks = [*_verdict(theirs, ours, gains), *_remarks(inputs, settings, ours)]
    closing = "\n".join(textwrap.fill(remark, 100, break_on_hyphens=False) for remark in remarks)
    print(as_rows(model), _table(theirs, ours, gains), closing, sep="\n\n")
    return 0


def _table(theirs: Side, ours: Side, gains: dict[str, Gain]) -> str:
    integrator, sides = ours.simulation.integrator, (theirs, ours)
    rows = [
        ["", "recipe", "IMMP", "gain per force call", "gain per second"],
        ["force calls", *(f"{side.calls:,}" for side in sides)],
        ["ms a force call", *(f"{1000 * side.seconds / side.calls:.3g}" for side in sides)],
        ["accepted", "", f"{integrator.getAcceptanceRate():.1%}"],
        ["ps sampled", *(f"{side.picoseconds:,.1f}" for side in sides)],
    ]
    for name, gain in gains.items():
        if gain.passages == (0, 0):
            continue
        counts = [f"{count:,}" for count in gain.passages] if gain.passages else ["", ""]
        rows.append([name, *counts, *(_shown(each, gain) for each in (gain.per_call, gain.per_second))])
    widths = [max(len(row[column]) for row in rows if column < len(row)) for column in range(5)]
    return "\n".join(
        "   ".join([name.ljust(widths[0]), *map(str.rjust, row, widths[1:])]) for name, *row in rows
    )


def _shown(value: float, gain: Gain) -> str:
    return "-" if math.isnan(value) else with_error(value, value * gain.relative_error)


def _verdict(theirs: Side, ours: Side, gains: dict[str, Gain]) -> Iterator[str]:
    """By the measure that is known best, whichever side it favours."""
    if not (known := {name: gain for name, gain in gains.items() if math.isfinite(gain.per_second)}):
        ceiling = ours.picoseconds / ours.seconds / (theirs.picoseconds / theirs.seconds)
        yield (
            f"Too little has happened to tell: that takes 15 ps and {FEWEST_PASSAGES} passages, so give more "
            if gains
            else "This System has no slow torsion and no liquid to judge by, or the run needs more "
        ) + f"--seconds. IMMP covers {ceiling:.2g} times the time in a second, and will hardly gain more."
        return
    name, gain = min(known.items(), key=lambda item: item[1].relative_error)
    if abs(math.log(gain.per_second)) < 2 * gain.relative_error:
        outcome = "Neither is clearly faster"
    else:
        outcome = "IMMP is faster" if gain.per_second > 1 else "The recipe is faster"
    yield f"{outcome}: by {name}, IMMP does {_shown(gain.per_second, gain)} times as much in a second."
    if gain.passages and min(gain.passages) < ENOUGH_PASSAGES:
        yield f"That is rough, as it rests on under {ENOUGH_PASSAGES} passages a side. Give more --seconds."


def _remarks(inputs: Inputs, settings: Settings, ours: Side) -> Iterator[str]:
    if not settings.exact:
        bias = ours.simulation.integrator.getBiasEstimate()
        yield f"IMMP is not exact here: {describe_bias(bias if math.isfinite(bias) else None)}."
        return
    yield "IMMP is exact here, and the recipe has a time-step error."
    if settings.solver != "direct" or ours.simulation.integrator.getAcceptanceRate() > _HARDLY_REJECTED:
        return
    if is_held_by_size(inspect_system(inputs.system(), inputs.topology())):
        yield "Size holds the exact test back here. Try --metropolis outliers, which is not exact."
