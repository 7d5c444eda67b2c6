"""Checks the verdicts on pairs of folded histories against the unfolded lists. Prints how many were settled."""
import random

from tandem_client import history


def folded(gaps, draws):
    known = history.UNKNOWN
    while gaps:
        count = draws.randint(1, 16)
        known = history.extend(known, gaps[-count:], [])
        gaps = gaps[:-count]
    return known


def stretch(draws, longest):
    pattern = [draws.randint(0, 3) for _ in range(draws.randint(1, longest))]
    return (pattern * 1000)[:draws.randint(1, 1000)]


settled = 0
for seed in range(400):
    draws = random.Random(seed)
    shared = stretch(draws, 24) if seed % 2 else stretch(draws, 4) + stretch(draws, 4)
    a, b = (shared + [draws.randint(4, 5), number] + stretch(draws, 3) + [history.START] for number in (6, 7))
    verdict = history.precedes(folded(a, draws), folded(b, draws), 2)
    assert verdict in (None, a > b), seed
    settled += verdict is not None
print(settled)
