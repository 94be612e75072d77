#!/usr/bin/env python3
"""Compare the labelers and styles by a recount of their traces.

    bench_quality.py GLIDEMAP [FOLDER_OF_FRAMES]

With no folder, the frames are made from the bundled data. Exits with 1 if the recount finds an
overlap that the program did not report.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from bundled_frames import write_frames
from recount import recount

Summary = dict[str, float]
METHODS = {
    "stable": "",
    "naive": "--labeler greedy --style naive",
    "dag": "--labeler greedy --style dag",
    "simultaneous": "--labeler greedy --style simultaneous",
    "flow": "--labeler greedy --style flow --leg-ms 1000 --fade-ms 500",
}


def measure(program: Path, frames: Path, flags: str) -> Summary:
    trace = subprocess.run([program, "plan", frames, *flags.split()], check=True, capture_output=True)
    summary = recount(json.loads(frames.read_text()), list(map(json.loads, trace.stdout.splitlines())))
    if summary["overlaps"] > summary["reported_overlaps"]:
        sys.exit(f"{frames.name} {flags}: {summary['overlaps']:.0f} overlaps, "
                 f"but only {summary['reported_overlaps']:.0f} reported")
    return summary


def compare(program: Path, files: list[Path]) -> None:
    runs = {frames.stem: {name: measure(program, frames, flags) for name, flags in METHODS.items()}
            for frames in files}
    print(f"{'Quality':20} stable: overlaps free vanished | of greedy: moves weight first | "
          "greedy's overlaps: naive dag simultaneous flow")
    for name, run in runs.items():
        ours, theirs = run["stable"], run["dag"]
        print(f"{name:20} {ours['overlaps']:16.0f} {ours['free_points']:4.0f} {ours['vanished']:8.0f} |",
              *(f"{ours[key] / max(theirs[key], 1e-9):9.1%}" for key in ("moved", "weight", "first_labels")),
              "|", *(f"{run[style]['overlaps']:9.0f}" for style in list(METHODS)[1:]))

    def ratio(key: str, first: str, second: str) -> float:
        ours, theirs = (sum(run[method][key] for run in runs.values()) for method in (first, second))
        return ours / max(1, theirs)

    found, reported = (sum(summary[key] for run in runs.values() for summary in run.values())
                       for key in ("overlaps", "reported_overlaps"))
    print(f"In all, stable has {ratio('moved', 'stable', 'dag'):.1%} of greedy's moves.\n"
          f"On greedy's labelings flow has {ratio('overlaps', 'flow', 'dag'):.1%} of dag's overlaps, in "
          f"{ratio('duration_ms', 'flow', 'simultaneous'):.2f} times the time of simultaneous.\n"
          f"Sampling found {found:.0f} of the {reported:.0f} overlaps that the program reported.")


def main() -> None:
    program = Path(sys.argv[1])
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(sys.argv[2] if len(sys.argv) > 2 else scratch)
        if len(sys.argv) == 2:
            write_frames(program, folder)
        files = sorted(folder.glob("*.json"))
        if not files:
            sys.exit(f"{folder}: there are no .json files of frames in it")
        compare(program, files)


if __name__ == "__main__":
    main()
