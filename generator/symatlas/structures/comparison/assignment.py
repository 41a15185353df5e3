"""The assignment of least cost, where each row has few choices."""

from collections.abc import Hashable, Mapping, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import TypeVar

Column = TypeVar("Column", bound=Hashable)


def least_cost(rows: Sequence[Mapping[Column, float]]) -> list[Column] | None:
    """A different column for each row, or None. There may be more columns than rows.

    This is the Hungarian method by shortest augmenting paths: prices on the columns keep the steps of Dijkstra's
    search from being negative.
    """
    chosen: dict[int, Column] = {}
    holder: dict[Column, int] = {}
    price: dict[Column, float] = {}
    serial = count()
    for start in range(len(rows)):
        queue: list[tuple[float, int, Column, int]] = []
        reached: dict[Column, tuple[float, int]] = {}
        row, so_far = start, 0.0
        while True:
            for column, cost in rows[row].items():
                heappush(queue, (so_far + cost + price.get(column, 0), next(serial), column, row))
            while queue and queue[0][2] in reached:
                heappop(queue)
            if not queue:
                return None
            distance, _, column, row = heappop(queue)
            reached[column] = distance, row
            if column not in holder:
                break
            row = holder[column]
            so_far = distance - rows[row][column] - price.get(column, 0)
        for passed, (nearer, _) in reached.items():
            price[passed] = price.get(passed, 0) + distance - nearer
        while (row := reached[column][1]) != start:
            holder[column] = row
            chosen[row], column = column, chosen[row]
        holder[column], chosen[start] = start, column
    return [chosen[row] for row in range(len(rows))]
