"""Figures that are not what demand was, or will be again: huge orders, and sales that the stock cut short."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..planning.uncertainty.gamma_function import special
from . import tuning
from .sales import Sales, Table, around, dot, ramp, ratio

_FADED = 3.0  # at so many times its bound, a period is surely a one-off
_ROUNDS = 5  # after which the mean and the deviation have all but settled


class Toned(NamedTuple):
    """The sales as the level follows them, and as its errors are measured: a large order is a risk, but no trend."""

    for_level: Table
    for_errors: Table


def toned_down(sales: Sales, factors: Table) -> Toned:
    """A period counts in full up to a bound, and then less and less, until it counts as a usual large one.

    The few largest periods are no part of the bound, as one order may come in several deliveries.
    """
    spared = min(max(sales.length // 10, 1), 2) if sales.year <= 12 else min(max(sales.length // 6, 1), 4)
    if sales.length < 6:
        return Toned(sales.units, sales.units)
    peaks = np.maximum(factors, 1)
    plain = sales.units / peaks
    ordered = np.partition(plain, [-spared - 1, -1], axis=1)
    sure = ramp((sales.units > 0).sum(axis=1), spared + 2, 3 * spared + 4)  # a slow item's lumps are its demand
    rows = np.flatnonzero((ordered[:, -1] > tuning.HUGE * ordered[:, -spared - 1]) & (sure > 0))
    units, large = sales.units[rows], ordered[rows, -spared - 1, None] * peaks[rows]
    bounds = [large, *(times * large + 5 * np.sqrt(large) for times in (tuning.HUGE, tuning.HUGE_ERROR))]
    found = []
    for low, high in ((bounds[0], bounds[1]), (bounds[1], bounds[2])):
        most = high + (low - high) * ramp(ratio(units, high), 1, _FADED)
        found.append(sales.units.copy())
        found[-1][rows] -= sure[rows, None] * np.maximum(units - most, 0)
    return Toned(*found)


def with_lost_sales(sales: Sales) -> Sales:
    """A period that sold out counts as the mean of the demands that are at least its sales."""
    rows = np.flatnonzero(sales.sold_out.any(axis=1))
    if not len(rows):
        return sales
    own, width = sales.of_items(rows), 2 * max(sales.year // 4, 3) + 1
    met = own.weights * ~own.sold_out
    usual = ratio(around(own.units * met, width), around(met, width))
    demand, unknown = np.maximum(own.units, usual * own.sold_out), np.zeros(own.units.shape)
    for _ in range(_ROUNDS):
        mean = ratio(around(demand * own.weights, width), around(own.weights, width))
        variance = ratio(dot(own.weights, (demand - mean) ** 2 + unknown), own.counts)[:, None]
        z = np.clip(ratio(own.units - mean, np.sqrt(variance)), -8, 8)
        beyond = np.sqrt(2 / np.pi) / special().erfcx(z / np.sqrt(2))
        demand = np.where(own.sold_out, np.maximum(mean + np.sqrt(variance) * beyond, own.units), own.units)
        unknown = own.sold_out * variance * (1 + z * beyond - beyond**2)
    units = sales.units.copy()
    units[rows] = demand
    return replace(sales, units=units)
