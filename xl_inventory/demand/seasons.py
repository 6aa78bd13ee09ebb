"""Seasons: how far each part of the year lies above or below the year's level, where the years agree on that."""

from typing import NamedTuple

import numpy as np

from .sales import Sales, Table, Values

_SURE = 3.0  # standard errors by which the years must agree before an item counts as seasonal
_LEAST = 0.05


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
    counts = by_year((own.active & (level > 0)).astype(float))
    lift = by_year(own.units / np.where(level > 0, level, 1.0) - 1) * counts
    total, years = lift.sum(axis=1), counts.sum(axis=1)
    pairs = np.maximum((years * (years - 1)).sum(axis=1), 1)
    shared = (total**2 - (lift**2).sum(axis=1)).sum(axis=1) / pairs
    whole = (lift**2).sum(axis=(1, 2)) / np.maximum(years.sum(axis=1), 1) + 1e-12
    agreement = np.clip(shared / whole, 0, 1 - 1e-9)
    times = (own.units > 0).sum(axis=1)
    sells = (times >= 0.8 * (length - own.first)) | ((times >= year / 2) & (agreement > 0.7))
    agreement *= (np.arctanh(agreement) * np.sqrt(pairs / 2) > _SURE) & sells & (whole > 1e-4)
    noise = ((1 - agreement) / np.maximum(agreement, 1e-300))[:, None]
    others = (total[:, None] - lift) / np.maximum((years + noise)[:, None] - counts, 1e-9)
    past[rows] = np.maximum(1 + others, _LEAST).reshape(len(rows), -1)[:, pad:]
    ahead[rows], is_seasonal[rows] = np.maximum(1 + total / (years + noise), _LEAST), agreement > 0
    return Seasons(past, ahead, is_seasonal)


def _yearly_level(sales: Sales, year: int) -> Table:
    """The mean of the year around each period; near either end, of the nearest whole year."""
    so_far = np.pad(np.cumsum(sales.units, axis=1), ((0, 0), (1, 0)))
    starts = np.clip(np.arange(sales.length) - year // 2, sales.first[:, None], sales.length - year)
    return np.asarray(np.take_along_axis(so_far[:, year:] - so_far[:, :-year], starts, axis=1) / year)
