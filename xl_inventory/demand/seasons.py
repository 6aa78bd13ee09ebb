"""Seasons: how far each part of the year lies above or below the year's level. That is its lift.

A group's mean lift is found first. Each item follows that as far as its own sales do, and adds what is its own where
the years agree on it. Every lift is shrunk by the share of it that is noise.
"""

from typing import NamedTuple

import numpy as np

from . import tuning
from .sales import Sales, Table, Values, around, dot, ramp, ratio, so_far

_KURTOSIS = 4  # a little above a normal law's 3


class Profile(NamedTuple):
    """Lifts around 0."""

    past: Table
    """For each period, from the other years where there are any, so that errors measured with it are a forecast's."""
    ahead: Table
    """For each period of the coming year."""


class Seasons(NamedTuple):
    """Factors around 1, for the same periods."""

    past: Table
    ahead: Table
    years: Values
    """How many years have shown each item's season."""


class Lifts(NamedTuple):
    """Each period's lift, and how much it counts. An item needs a year of sales to have any."""

    lift: Table
    weights: Table


class GroupSums(NamedTuple):
    """By group and period, over its items. These can be added up from parts of a long list."""

    weight: Table
    lift: Table
    squared_weight: Table
    squared_lift: Table


def has_seasons(sales: Sales) -> bool:
    """Whether the periods are parts of a year, and cover one."""
    return 2 <= sales.year <= min(53, sales.length)


def lifts_of(sales: Sales) -> Lifts:
    """Against the mean of the year around each period. Near either end that is carried on by the yearly growth."""
    year, length, weights = sales.year, sales.length, sales.weights
    sold, counted = so_far(sales.units * weights), so_far(weights)
    means = ratio(sold[:, year:] - sold[:, :-year], counted[:, year:] - counted[:, :-year])
    first, last, rows = np.minimum(sales.first, length - year), length - year, np.arange(len(means))
    wanted = np.arange(length) - year // 2
    starts = np.clip(wanted, first[:, None], last)
    level, overlap = means[rows[:, None], starts], np.minimum(last - first, year // 2)
    steps = overlap + year / 12  # a growth that rests on a short overlap is mostly noise
    early, late = means[rows, first + overlap] - means[rows, first], means[:, last] - means[rows, last - overlap]
    beyond = wanted - starts
    grown = level + beyond * np.where(beyond < 0, (early / steps)[:, None], (late / steps)[:, None])
    level = np.clip(grown, level / 2, 2 * level)
    weights = weights * (level > 0) * (sales.first <= last)[:, None]
    # A slow item's count starts with a sale, which says nothing of that time of the year.
    weights[rows, first] *= ramp(sales.selling, 0.7, 1)
    return Lifts((ratio(sales.units, level) - 1) * (weights > 0), weights)


def group_sums(own: Lifts, groups: Values, count: int) -> GroupSums:
    """An erratic item says little about its group's season."""
    noise = ratio(dot(own.lift * own.weights, own.lift), own.weights.sum(axis=1))
    weights, length = own.weights / (tuning.EVEN + noise[:, None]), own.lift.shape[1]
    lift, places = weights * own.lift, (groups[:, None] * length + np.arange(length)).ravel()
    tables = weights, lift, weights**2, lift**2
    sums = (np.bincount(places, each.ravel(), count * length).astype(float) for each in tables)
    return GroupSums(*(each.reshape(count, length) for each in sums))


def group_profiles(sums: GroupSums, year: int) -> tuple[Profile, Values]:
    """Each group's season, and the years that show it. With one year, the items' agreement stands in for the years'."""
    lift, weights = ratio(sums.lift, sums.weight), ratio(sums.weight, sums.weight.max(axis=1, keepdims=True))
    weights = np.minimum(4 * weights, 1)  # a year in which few of the items were sold yet counts for less
    pairs = np.maximum(sums.weight**2 - sums.squared_weight, 0)
    shared = ratio(dot(weights, ratio((sums.lift**2 - sums.squared_lift) * (pairs > 1e-9), pairs)), weights.sum(axis=1))
    spread = ratio(dot(weights * lift, lift), weights.sum(axis=1))
    noise = np.maximum(spread - shared, 1e-12)
    is_sure = ramp(shared / noise * np.sqrt(weights.sum(axis=1) / 2), 2, 6)
    agreement = tuning.ONE_YEAR * np.clip(ratio(shared, spread), 0, 1) * is_sure
    years = weights.sum(axis=1) / year
    steps = np.where((weights[:, 1:] > 0) & (weights[:, :-1] > 0), np.diff(lift, axis=1), np.nan)
    steps[np.isnan(steps).all(axis=1)] = 0
    growth = np.nanmedian(steps, axis=1) * (1 - ramp(years, 1, 1.25))  # one year cannot tell growth from a season
    times = np.arange(lift.shape[1]) - ratio(weights @ np.arange(lift.shape[1]), weights.sum(axis=1))[:, None]
    return _profile(Lifts(lift - growth[:, None] * times, weights), year, agreement), years


def seasons_of(sales: Sales, own: Lifts, group: Profile, years: Values) -> Seasons:
    """`group` has a row for each item."""
    following = _following(sales, group.past)[:, None]
    rest = Lifts(own.lift - following * group.past, own.weights)
    alone = _profile(rest, sales.year, np.zeros(len(years)))
    past, ahead = (
        np.maximum(1 + following * theirs + its, tuning.LEAST_FACTOR) for theirs, its in zip(group, alone, strict=True)
    )
    return Seasons(past, ahead, np.maximum(years, 1))


def _following(sales: Sales, lift: Table) -> Values:
    """How strongly each item follows its group's season: 1, until its own sales show otherwise."""
    weights, units = sales.weights, sales.units
    mean_lift, mean = ratio(dot(weights, lift), sales.counts), ratio(dot(weights, units), sales.counts)
    theirs, its = lift - mean_lift[:, None], units - mean[:, None]
    spread, shared = dot(weights * theirs, theirs), dot(weights * theirs, its)
    slope = ratio(shared, spread)
    level = np.maximum(mean - slope * mean_lift, mean / (1 + np.maximum(mean_lift, 0)) / 2)
    noise = np.maximum(dot(weights * its, its) - slope * shared, 0) + mean**2 * (sales.counts < 4)
    evidence = ratio(spread * level**2, noise / np.maximum(sales.counts - 2, 1) + 1e-9 * mean**2) * tuning.FOLLOWING**2
    return np.asarray(np.clip((1 + evidence * ratio(slope, level)) / (1 + evidence), 0, 3))


def _profile(own: Lifts, year: int, beforehand: Values) -> Profile:
    """Single weeks are noisy, so a broad season and the peaks on top of it are each judged alone."""
    (size, length), rest = own.lift.shape, own.lift
    past, ahead, pad = np.zeros((size, length)), np.zeros((size, year)), -length % year

    def by_year(table: Table) -> Table:
        return np.pad(table, ((0, 0), (pad, 0))).reshape(size, -1, year)

    weights = by_year(own.weights)
    for width in (int(tuning.BROAD_WEEKS), 1) if year > 12 else (1,):
        band = rest if width == 1 else ratio(around(rest * own.weights, width), around(own.weights, width))
        others, coming = _repeating(by_year(band), weights, width, beforehand)
        past, ahead, rest = past + others.reshape(size, -1)[:, pad:], ahead + coming, rest - band
    return Profile(past, ahead)


def _repeating(lift: Table, weights: Table, width: int, beforehand: Values) -> tuple[Table, Table]:
    """The part of a lift, by item, year and period, that comes back: for each period, and for the next year."""
    weighted = lift * weights
    total, years = weighted.sum(axis=1), weights.sum(axis=1)
    pairs = np.maximum(dot(years, years) - np.einsum("nyp,nyp->n", weights, weights), 0) / 2
    products = (dot(total, total) - np.einsum("nyp,nyp->n", weighted, weighted)) / 2
    others = years[:, None] - weights
    squares = np.einsum("nyp,nyp,nyp->n", weighted, lift, others) / 2
    measured = np.clip(ratio(products, squares + 1e-5 * pairs), 0, 1 - 1e-6) * (pairs > 1e-6)
    # A few large sales that fall on the same dates are no proof, so they count as few.
    energy = weighted * lift
    periods = ratio(energy.sum(axis=(1, 2)) ** 2, np.einsum("nyp,nyp->n", energy, energy))
    evidence = pairs * np.minimum(ratio(_KURTOSIS * periods, years.sum(axis=1)), 1) / width
    is_sure = ramp(
        np.arctanh(measured) * np.sqrt(np.maximum(evidence - tuning.COINCIDENCES, 0)), tuning.SURE, tuning.SURE + 2
    )
    trust = pairs / (pairs + tuning.PRIOR_YEARS * lift.shape[2])
    agreement = np.maximum(measured * is_sure, (trust * measured + (1 - trust) * beforehand) * ramp(beforehand, 0, 0.3))
    noise = ((1 - agreement) / (agreement + 1e-12))[:, None]
    coming = total / (years + noise + 1e-9)
    from_others = (total[:, None] - weighted) / (others + noise[:, None] + 1e-9)
    return from_others + (coming[:, None] - from_others) * np.maximum(1 - 2 * others, 0), coming
