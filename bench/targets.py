"""The targets, computed from the results."""

from dataclasses import dataclass
from statistics import geometric_mean

from .results import NOT_RUN, PEERS, TIMEOUT, Baseline, Row, Time, seconds

SHORT_SECONDS = 0.02
PEER_SECONDS = 5.0
MISS_SECONDS = 60.0
QUICK_SECONDS = 0.2
TWO_THREADS_SECONDS = 1.0
GB = 1 << 30
ENGINE_MEMORY = 4 * GB
VERIFIER_MEMORY = 2 * GB
IO_MODELS = 8
CHAIN_PEERS = ("singular", "fricas", "blad")

# A number for each of some systems, by name.
Figures = dict[str, float]


@dataclass(frozen=True)
class Target:
    what: str
    goal: str
    systems: int  # how many are behind the figure
    measured: str
    met: bool


def certified(row: Row) -> float | None:
    """tricert's seconds, unless the system is a miss."""
    time = row.certified
    within = time is not None and time <= MISS_SECONDS and row.memory <= ENGINE_MEMORY
    return time if within else None


def charged(time: Time | None) -> float:
    """The seconds that one of our runs counts as."""
    taken = seconds(time)
    return MISS_SECONDS if taken is None else taken


def in_window(time: float | None) -> bool:
    return time is not None and SHORT_SECONDS <= time <= PEER_SECONDS


def peer_times(rows: list[Row], *peers: str) -> Figures:
    """The best time of these peers on each system that one of them finished."""
    best = {}
    for row in rows:
        times = [t for peer in peers if (t := seconds(row.peer(peer))) is not None]
        if times:
            best[row.system] = min(times)
    return best


def machine_scale(rows: list[Row], baseline: Baseline) -> tuple[float, int] | None:
    """The peers' times here over the baseline's, and the number of pairs compared."""
    ratios = []
    for peer in PEERS:
        for name, here in peer_times(rows, peer).items():
            there = seconds(baseline.get(name, {}).get(peer))
            if there and in_window(there) and in_window(here):
                ratios.append(here / there)
    return (geometric_mean(ratios), len(ratios)) if ratios else None


def scaled_bpas(rows: list[Row], baseline: Baseline) -> Figures:
    scale = machine_scale(rows, baseline)
    times = {r.system: seconds(baseline.get(r.system, {}).get("bpas")) for r in rows}
    return {n: t * scale[0] for n, t in times.items() if t is not None} if scale else {}


def ratios_against(rows: list[Row], peer: Figures) -> Figures:
    return {
        row.system: charged(certified(row)) / peer[row.system]
        for row in rows
        if in_window(peer.get(row.system))
    }


def mean_target(
    what: str, ratios: Figures, bound: float, least: bool = False
) -> Target:
    goal = f"at {'least' if least else 'most'} {bound:g}"
    if not ratios:
        return Target(what, goal, 0, "", False)
    mean = geometric_mean(ratios.values())
    worst = (min if least else max)(ratios, key=ratios.__getitem__)
    measured = f"**{mean:.3g}** (worst {ratios[worst]:.2f}, `{worst}`)"
    met = mean >= bound if least else mean <= bound
    return Target(what, goal, len(ratios), measured, met)


def required(rows: list[Row], baseline: Baseline) -> list[Row]:
    """What a peer finishes in 5 s: in the baseline if there is one, or else here."""

    def times(row: Row) -> list[float | None]:
        if baseline:
            return list(map(seconds, baseline.get(row.system, {}).values()))
        return [seconds(row.peer(peer)) for peer in PEERS]

    return [
        r for r in rows if any(t is not None and t <= PEER_SECONDS for t in times(r))
    ]


def coverage_target(rows: list[Row], baseline: Baseline) -> Target:
    wanted = required(rows, baseline)
    count = sum(certified(row) is not None for row in wanted)
    return Target(
        f"systems that any peer {'in the baseline ' if baseline else ''}finishes in 5 s",
        "all certified within 60 s and 4 GB",
        len(wanted),
        f"**{count}** certified",
        count == len(wanted),
    )


def quick_target(who: str, rows: list[Row], peer: Figures) -> Target:
    quick = [row for row in rows if peer.get(row.system, MISS_SECONDS) < SHORT_SECONDS]
    slow = [f"`{r.system}`" for r in quick if charged(certified(r)) > QUICK_SECONDS]
    return Target(
        f"systems that {who} finishes in under 0.02 s",
        "none over 0.2 s",
        len(quick),
        f"**{len(slow)}** over" + (f": {', '.join(slow)}" if slow else ""),
        not slow,
    )


def io_target(rows: list[Row], baseline: Baseline) -> Target:
    def blad(row: Row) -> Time | None:
        skipped = row.blad == NOT_RUN
        return baseline.get(row.system, {}).get("blad") if skipped else row.blad

    models = [r for r in rows if "/io-" in r.system and blad(r) == TIMEOUT]
    count = sum(certified(row) is not None for row in models)
    return Target(
        "`io-` models on which BLAD times out",
        f"at least {IO_MODELS} certified within 60 s",
        len(models),
        f"**{count}** certified",
        count >= IO_MODELS,
    )


def own_targets(rows: list[Row]) -> list[Target]:
    """The cost of the certificate and of checking it, and the gain from threads."""
    writing, checking, threads = {}, {}, {}
    for row in rows:
        engine = seconds(row.tricert)
        if engine is None:
            if plain := seconds(row.no_certificate):
                writing[row.system] = MISS_SECONDS / plain
            continue
        if engine > SHORT_SECONDS:
            writing[row.system] = engine / charged(row.no_certificate)
            checking[row.system] = charged(row.verifier) / engine
        if engine > TWO_THREADS_SECONDS and row.two_threads != NOT_RUN:
            threads[row.system] = engine / charged(row.two_threads)
    peaks = {r.system: r.verifier_memory for r in rows if r.system in checking}
    largest = max(peaks, key=peaks.__getitem__, default="")
    peak = peaks.get(largest, 0)
    where = "where tricert takes over"
    return [
        mean_target(
            f"time with the certificate against without, {where} 0.02 s", writing, 2
        ),
        mean_target("verifier's time against the engine's, on those", checking, 3),
        Target(
            "verifier's memory, on those",
            "under 2 GB",
            len(peaks),
            f"at most **{peak / 2**20:.0f} MB** (`{largest}`)",
            peak < VERIFIER_MEMORY,
        ),
        mean_target(
            f"speed on two threads against one, {where} 1 s", threads, 1.4, least=True
        ),
    ]


def targets(rows: list[Row], baseline: Baseline) -> list[Target]:
    def against(who: str, peer: Figures, bound: float) -> Target:
        return mean_target(f"time against {who}", ratios_against(rows, peer), bound)

    bpas = scaled_bpas(rows, baseline)
    table = [
        coverage_target(rows, baseline),
        *(against(PEERS[peer], peer_times(rows, peer), 0.5) for peer in CHAIN_PEERS),
        against(
            "the best of those three on each system", peer_times(rows, *CHAIN_PEERS), 1
        ),
        against("msolve, which gives no chains", peer_times(rows, "msolve"), 3),
        quick_target("a peer", rows, peer_times(rows, *PEERS)),
        io_target(rows, baseline),
        *own_targets(rows),
    ]
    if bpas:
        table.append(against("BPAS (scaled)", bpas, 0.5))
        table.append(quick_target("BPAS (scaled)", rows, bpas))
    return table
