"""Seasons: how far each part of the year lies above or below the year's level, where the years agree on that."""

from typing import NamedTuple

import numpy as np

from .sales import Sales, Table, Values

_SURE = 3.0  # standard errors by which the years must agree before an item counts as seasonal
_LEAST = 0.05
_WEEKS = (1, 5, 9)  # single weeks are noisy, so a season is also looked for over so many together


class Seasons(NamedTuple):
    """Factors around 1."""

    past: Table
    """For each period, from the other years alone, so that errors measured with it are those of a forecast."""
    ahead: Table
    """For each period of the coming year."""
    is_seasonal: Values


def seasons_of(sales: Sales) -> Seasons:
    """All factors are 1 for an item with less than two years of sales."""
    (size, length), year = sales.units.shape, max(round(sales.per_year), 1)
    past, ahead, is_seasonal = np.ones((size, length)), np.ones((size, year)), np.zeros(size, bool)
    rows = np.flatnonzero(length - sales.first >= 2 * year) if 2 <= year <= 53 else np.zeros(0, int)
    if not len(rows):
        return Seasons(past, ahead, is_seasonal)
    own, pad = sales.of_items(rows), -length % year

    def by_year(table: Table) -> Table:
        return np.pad(table, ((0, 0), (pad, 0))).reshape(len(rows), -1, year)

    level = _yearly_level(own, year)
    counts = (own.active & (level > 0)).astype(float)
    lift = (own.units / np.where(level > 0, level, 1.0) - 1) * counts
    least_error = (lift**2).sum(axis=1)
    for width in _WEEKS if year > 12 else (1,):
        smooth = _around(lift, width) / np.maximum(_around(counts, width), 1) * counts
        others, coming, agrees = _shared_lift(by_year(smooth), by_year(counts), width)
        others = others.reshape(len(rows), -1)[:, pad:]
        error = ((lift - others) ** 2 * counts).sum(axis=1)
        wins = agrees & (error < least_error)
        past[rows[wins]], ahead[rows[wins]] = np.maximum(1 + others[wins], _LEAST), np.maximum(1 + coming[wins], _LEAST)
        is_seasonal[rows[wins]], least_error[wins] = True, error[wins]
    return Seasons(past, ahead, is_seasonal)


def _around(table: Table, width: int) -> Table:
    """Each period's sum with its neighbours."""
    so_far = np.cumsum(np.pad(table, ((0, 0), (width // 2 + 1, width // 2))), axis=1)
    return so_far[:, width:] - so_far[:, :-width]


def _shared_lift(lift: Table, counts: Table, width: int) -> tuple[Table, Table, Values]:
    """The lift that the other years foretell for each period, that of all years, and whether they agree enough.

    Both are shrunk by the share of the lift that is noise. An item with many gaps needs a closer agreement.
    """
    total, years, squares = lift.sum(axis=1), counts.sum(axis=1), np.einsum("nyp,nyp->n", lift, lift)
    pairs, count = np.maximum((years * (years - 1)).sum(axis=1), 1), np.maximum(years.sum(axis=1), 1)
    agreement = np.clip(((total**2).sum(axis=1) - squares) / pairs / (squares / count + 1e-12), 1e-9, 1 - 1e-9)
    empty = (lift < 1e-9 - 1).sum(axis=(1, 2)) / count
    agrees = (np.arctanh(agreement) * np.sqrt(pairs / (2 * np.sqrt(width * (width + 1) / 2))) > _SURE) & (
        squares > 1e-4 * count
    )
    agrees &= (empty <= 0.2) | ((agreement > 0.7) & ((1 - empty) * count >= lift.shape[2] / 2))
    noise = ((1 - agreement) / agreement)[:, None]
    others = (total[:, None] - lift) / np.maximum((years + noise)[:, None] - counts, 1e-9)
    return others, total / (years + noise), agrees


def _yearly_level(sales: Sales, year: int) -> Table:
    """The mean of the year around each period; near either end, of the nearest whole year."""
    so_far = np.pad(np.cumsum(sales.units, axis=1), ((0, 0), (1, 0)))
    starts = np.clip(np.arange(sales.length) - year // 2, sales.first[:, None], sales.length - year)
    return np.asarray(np.take_along_axis(so_far[:, year:] - so_far[:, :-year], starts, axis=1) / year)
