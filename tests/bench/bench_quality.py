#!/usr/bin/env python3
"""Compare the labelers and styles on real frames, by the independent recount of their traces.

    bench_quality.py GLIDEMAP SHARED_FOLDER
"""
import json
import subprocess
import sys
from pathlib import Path

Summary = dict[str, float]
METHODS = {
    "stable": "",
    "naive": "--labeler greedy --style naive",
    "dag": "--labeler greedy --style dag",
    "simultaneous": "--labeler greedy --style simultaneous",
    "flow": "--labeler greedy --style flow --leg-ms 1000 --fade-ms 500",
}


def recount(program: Path, shared: Path, frames: Path, flags: str) -> Summary:
    trace = subprocess.run([program, "plan", frames, *flags.split()], check=True, capture_output=True)
    checker = [sys.executable, str(shared / "tools/check-trace"), "-", "--frames", str(frames), "--json"]
    summary: Summary = json.loads(subprocess.run(checker, input=trace.stdout, check=True,
                                                 capture_output=True).stdout)
    return summary


def main() -> None:
    program, shared = map(Path, sys.argv[1:])
    runs = {frames.stem: {name: recount(program, shared, frames, flags) for name, flags in METHODS.items()}
            for frames in sorted(shared.glob("frames/*.json"))}
    if not runs:
        print(f"Quality: skipped, as {shared}/frames is absent")
        return
    print(f"{'Quality':16} stable: overlaps free vanished | of greedy: moves weight first | "
          "greedy's overlaps: naive dag simultaneous flow")
    for name, run in runs.items():
        ours, theirs = run["stable"], run["dag"]
        print(f"{name:16} {ours['overlaps']:16.0f} {ours['free_points']:4.0f} {ours['vanished']:8.0f} |",
              *(f"{ours[key] / theirs[key]:9.1%}" for key in ("moved", "mean_weight", "first_labels")), "|",
              *(f"{run[style]['overlaps']:9.0f}" for style in list(METHODS)[1:]))

    def ratio(key: str, first: str, second: str, equal_weights_only: bool = False) -> float:
        chosen = [run for run in runs.values()
                  if not equal_weights_only or run["dag"]["mean_weight"] == run["dag"]["mean_labels"]]
        return sum(run[first][key] for run in chosen) / sum(run[second][key] for run in chosen)

    print(f"In all, stable has {ratio('moved', 'stable', 'dag'):.1%} of greedy's moves and, where weights "
          f"are equal, {ratio('first_labels', 'stable', 'dag', True):.1%} of its first labels.\n"
          f"On greedy's labelings flow has {ratio('overlaps', 'flow', 'dag'):.1%} of dag's overlaps, in "
          f"{ratio('mean_duration_ms', 'flow', 'simultaneous'):.2f} times the time of simultaneous.")


if __name__ == "__main__":
    main()
