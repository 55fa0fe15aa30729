"""Clocks and reports."""

import time
from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")


def timed(function: Callable[..., T], *arguments: Any, **options: Any) -> tuple[float, T]:
    start = time.perf_counter()
    result = function(*arguments, **options)
    return time.perf_counter() - start, result


def report(what: str, value: float, units: str = "", most: float = 0, least: float = 0) -> None:
    goal = ""
    if most or least:
        met = value <= most if most else value >= least
        bound = f"at most {most:,g}" if most else f"at least {least:,g}"
        goal = f"  ({bound}: {'met' if met else 'MISSED'})"
    number = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    print(f"  {what}: {number} {units}".rstrip() + goal, flush=True)
