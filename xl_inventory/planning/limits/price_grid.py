"""One limit's price for a short list, from a few rounds of many prices each."""

from collections.abc import Callable

import numpy as np

from .pool import ROUNDING, TRIALS, Plan

_FIRST_GRID = np.geomspace(0.1, 15, TRIALS - 1)  # times the guess, which knows no safety stock or minimum
_NEAR = np.array([sign * 10.0**-power for power in (1.5, 2, 2.5, 3, 4, 6) for sign in (-1, 1)])
_STEEP = 3  # a smooth use falls by about half the share by which the price rises, and never by this many times it
_MOST_ROUNDS, _MOST_RISES = 30, 6


def least_price(
    try_all: Callable[[list[float]], list[Plan]], limit: int, room: float, guess: float, spare: float, jump: float
) -> tuple[Plan, float]:
    """The plan at the least price at which it fits in the `room`, and that price; the free plan if none does.

    It is enough to leave the share `spare` unused or, where a lot jumps, to know the price to the share `jump`.
    """
    tried: dict[float, Plan] = {}

    def excess(price: float) -> float:
        return float(np.nan_to_num(tried[price].use[limit].sum() / room - 1 - ROUNDING / 2, nan=1.0))

    prices = [0.0, *(guess * _FIRST_GRID)]
    for count in range(_MOST_ROUNDS):
        tried |= zip(prices, try_all(prices), strict=True)
        high = min((price for price in tried if excess(price) <= 0), default=np.inf)
        if high == 0 or (high == np.inf and count == _MOST_RISES):
            return tried[0.0], 0.0
        low = max(price for price in tried if price < high)
        if high == np.inf or low == 0:
            prices = list(
                np.geomspace(1.2, 10.0 ** (count + 1), TRIALS) * low if low else high / np.geomspace(1.5, 1e4, TRIALS)
            )
            continue
        width = 1 - low / high
        is_jump = excess(low) - excess(high) > _STEEP * width
        if -excess(high) <= spare or width <= (jump if is_jump else ROUNDING):
            break
        saved = tried[low].use[limit].sum() - tried[high].use[limit].sum()
        if_smooth = excess(low) / (excess(low) - excess(high))
        if_jump = ((tried[high].cost.sum() - tried[low].cost.sum()) / saved - low) / (high - low)
        shares = np.array([*np.linspace(0, 1, TRIALS - 2 * len(_NEAR)), *(if_smooth + _NEAR), *(if_jump + _NEAR)])
        prices = list(low + (high - low) * shares[(shares > 0) & (shares < 1)])
    return tried[high], float(high)
