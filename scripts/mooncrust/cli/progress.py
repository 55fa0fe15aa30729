"""Snakemake's output, as a bar on a terminal or a few lines in a log."""

import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TextIO

STEPS = re.compile(r"(\d+) of (\d+) steps")
# Its last words on any failure. They say nothing of the cause.
CLOSING = re.compile(r"Complete log|Elapsed time|Shutting down|Exiting because|\[\w{3} \w{3} ")
LOG_LINES = 5


@dataclass
class Transcript:
    lines: list[str] = field(default_factory=list)
    done: int = 0
    started: bool = False  # as opposed to a dry run, a report or a listing

    def failure(self) -> str:
        """Each failed job's own message, or else the end of the output."""
        text = "".join(self.lines)
        logs = dict.fromkeys(re.findall(r"^    log: (\S+) \(check log", text, re.MULTILINE))
        # A job's message can land in the middle of one of Snakemake's lines.
        causes = re.findall(r"ERROR: (.*(?:\n(?:  \S.*|Download it.*))*)", text)
        if causes:
            return "\n".join(
                [*(f"See {log}" for log in logs), *(f"Error: {c}" for c in dict.fromkeys(causes))]
            )
        return "".join([line for line in self.lines if not CLOSING.match(line)][-25:]).rstrip()


def follow(output: Iterable[str], log: TextIO, full: bool) -> Transcript:
    """Copy every line to the log, and show how far the run is, or else the `full` output."""
    from tqdm import tqdm  # while Snakemake starts

    seen, bar, terminal = Transcript(), None, sys.stderr.isatty()
    for line in output:
        log.write(line)
        seen.lines.append(line)
        seen.started |= line.startswith(("Job stats", "Nothing to be done"))
        if full:
            sys.stderr.write(line)
            seen.done += bool(STEPS.match(line))
        elif (total := re.fullmatch(r"total +(\d+)\s*", line)) and bar is None:
            form = "{percentage:3.0f}% {bar:24} {n} of {total} jobs, {elapsed}  {desc}"
            bar = tqdm(total=int(total[1]), bar_format=form, leave=False, disable=not terminal)
            if not terminal:
                print(f"Running {total[1]} jobs", file=sys.stderr)
        elif bar is not None and (rule := re.match(r"(?:local)?rule (\w+):", line)):
            bar.set_description_str(rule[1].replace("_", " "))
        elif bar is not None and (steps := STEPS.match(line)):
            done, count = map(int, steps.groups())
            bar.update(done - seen.done)
            if (
                not terminal
                and count > done
                and done * LOG_LINES // count > seen.done * LOG_LINES // count
            ):
                print(f"{done} of {count} jobs done", file=sys.stderr)
            seen.done = done
    if bar is not None:
        bar.close()
    return seen
