"""Whether to trust the populations of a run, and what to do if not."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from .estimates import MAX_R_HAT, MIN_PASSAGES, MIN_SAMPLES, Estimate
from .exchanges import MIN_ROUND_TRIPS, Exchanges
from .populations import Populations

MIN_EFFECTIVE_SAMPLES = 200
MIN_FRAMES = 100
MIN_FOR_ADVICE = 5
"""A rate from fewer passages, or a memory from fewer than four times as many samples, predicts nothing."""
_MAX_LISTED = 4


class Verdict(NamedTuple):
    converged: bool
    headline: str
    explanation: str
    """Holds names from the user's files."""


def judge(
    averages: dict[str, Estimate],
    populations: list[Populations],
    frames: int,
    chains: int = 1,
    exchanges: Sequence[Exchanges] = (),
    advise: bool = True,
) -> Verdict:
    """Judge by the worst average, if any, and by every site. `frames` is the length of one chain."""
    if frames < MIN_FRAMES:
        return Verdict(
            False, "Too short to judge", f"That takes {MIN_FRAMES} frames a chain, and there are {frames}."
        )
    judged = {label: found for label, found in averages.items() if math.isfinite(found.effective_samples)}
    compared = "chains" if chains > 1 else "parts of the chain"
    samples, problems, factors = math.inf, [], []
    if judged:
        widest = max(judged, key=lambda label: judged[label].r_hat)
        if (r_hat := judged[widest].r_hat) > MAX_R_HAT:
            problems.append(f"{widest}: the {compared} disagree, with R-hat {r_hat:.2f} (limit {MAX_R_HAT}).")
            factors.append(math.inf)
        fewest = min(judged, key=lambda label: judged[label].effective_samples)
        if (samples := judged[fewest].effective_samples) < MIN_EFFECTIVE_SAMPLES:
            problems.append(
                f"{fewest}: {math.floor(samples)} effective samples, of {MIN_EFFECTIVE_SAMPLES} needed."
            )
            factors.append(_shortfall(samples, MIN_EFFECTIVE_SAMPLES, 4 * MIN_FOR_ADVICE))
    stuck = [item for item in slowest_first(populations) if item.stuck]
    problems += _stuck_sites(stuck)
    if slow := [item for item in slowest_first(populations) if item.unsupported and not item.stuck]:
        problems.append(f"Too slow to give populations with error bars: {_labels(slow)}.")
        factors += [_state_shortfall(item, state) for item in slow for state in item.unsupported]
    if exchanges and (trips := sum(chain.round_trips for chain in exchanges)) < MIN_ROUND_TRIPS:
        problems.append(f"The replicas made {trips} round trips, of {MIN_ROUND_TRIPS} needed.")
        factors.append(_shortfall(trips, MIN_ROUND_TRIPS))
    if problems:
        advice = _advice(math.inf if stuck else max(factors), bool(stuck or slow) and not exchanges)
        return Verdict(False, "Not converged", " ".join([*problems, advice] if advise else problems))
    found = [
        f"Every observable has at least {samples // 1:,.0f} effective samples, and the {compared} agree."
    ]
    found *= bool(judged)
    found += ["No torsion or ring is stuck in one state."] * bool(populations)
    return Verdict(
        True, "Looks converged", " ".join([*found, "No test can show a state that was never visited."])
    )


def conformation_caveat(populations: list[Populations]) -> str | None:
    """Why no average can have an error bar, if the molecules hardly changed their conformation.

    A series that stays in one basin looks well sampled: its spread and its memory are those of the basin.
    """
    passages = [item.states.passages for item in populations if not item.settled]
    if passages and not any(passages):
        return "the conformation never changed"
    if sum(passages) < MIN_PASSAGES * len(passages):
        return (
            f"too few changes of conformation, {sum(passages):,} of {MIN_PASSAGES * len(passages):,} needed"
        )
    return (
        "a torsion or ring has states that were not sampled"
        if any(item.stuck for item in populations)
        else None
    )


def slowest_first(populations: list[Populations]) -> list[Populations]:
    """Stuck sites, and then by the passages of one copy. Settled sites are left out."""
    return sorted(
        (item for item in populations if not item.settled),
        key=lambda item: (not item.stuck, item.states.passages / len(item.site.atoms)),
    )


def listed(names: list[str]) -> str:
    """The first few names, and how many more there are."""
    more = f", and {len(names) - _MAX_LISTED:,} more" if len(names) > _MAX_LISTED else ""
    return ", ".join(names[:_MAX_LISTED]) + more


def _labels(populations: list[Populations]) -> str:
    return listed([item.site.label for item in populations])


def _stuck_sites(stuck: list[Populations]) -> list[str]:
    complaints: dict[str, list[Populations]] = {}
    for item in stuck:
        if item.crossings:
            complaint = "Crossed its main barrier too seldom"
        elif item.site.kind == "backbone" and item.states.passages:
            complaint = "Never crossed to or from αL"
        else:
            complaint = "Never flipped" if item.site.kind == "ring" else "Never left its state"
        if item.hot_crossings == item.crossings == 0:
            complaint += ", even on the hottest rung"
        complaints.setdefault(complaint, []).append(item)
    return [f"{complaint}: {_labels(items)}." for complaint, items in complaints.items()]


def _shortfall(count: float, needed: int, least: int = MIN_FOR_ADVICE) -> float:
    """How many times as long a run must be for a count to reach its goal, or infinity if that is unknown."""
    return needed / count if count >= least else math.inf


def _state_shortfall(item: Populations, state: int) -> float:
    share, states = item.shares[state], item.states
    if share.r_hat > MAX_R_HAT:
        return math.inf
    seldom = (states.entries < MIN_PASSAGES) & (states.populations > 0)
    # Two states that are entered n times each give n / 2p(1 − p) effective samples.
    needed = max(MIN_PASSAGES, math.ceil(2 * MIN_SAMPLES * share.mean * (1 - share.mean)))
    factors = [_shortfall(states.entries[state], needed)]
    if share.effective_samples < MIN_SAMPLES:
        factors.append(_shortfall(share.effective_samples, MIN_SAMPLES, 4 * MIN_FOR_ADVICE))
    elif states.entries[state] >= MIN_PASSAGES:
        factors += [_shortfall(count, MIN_PASSAGES) for count in states.entries[seldom]]
    return max(factors)


def _advice(factor: float, tempering_helps: bool) -> str:
    if math.isfinite(factor):
        other = ", or start again with --tempering" if tempering_helps else ""
        return f"Sample at least {max(2, math.ceil(factor))} times as long, with --extend{other}."
    remedy = "Sample with --tempering, which crosses barriers." if tempering_helps else "Go on with --extend."
    return f"This run cannot tell how much longer it would need. {remedy}"
