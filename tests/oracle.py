"""An independent account of each model: its stock curve and cash flows, integrated numerically.

Nothing here comes from the package. `cost(model, inputs, T, S)` is the annual cost of cycle T and backlog S.
It runs on floats, or with `exact=True` on mpmath numbers at the caller's precision.
"""

import math
from itertools import pairwise
from types import SimpleNamespace

import mpmath
import numpy as np

_NODES, _WEIGHTS = (each.tolist() for each in np.polynomial.legendre.leggauss(24))


def _gauss(f, span):
    a, b = span
    return (b - a) / 2 * math.fsum(w * f((a + b + (b - a) * x) / 2) for x, w in zip(_NODES, _WEIGHTS, strict=True))


FLOATS = SimpleNamespace(number=float, exp=math.exp, expm1=math.expm1, log1p=math.log1p, sqrt=math.sqrt, quad=_gauss)
EXACT = SimpleNamespace(
    number=mpmath.mpf,
    exp=mpmath.exp,
    expm1=mpmath.expm1,
    log1p=mpmath.log1p,
    sqrt=mpmath.sqrt,
    quad=lambda f, span: mpmath.quad(f, span, method="gauss-legendre"),
)


class _Item:
    def __init__(self, inputs, m):
        self.m = m
        self.inputs = {k: v if isinstance(v, str) else m.number(v) for k, v in inputs.items() if v is not None}
        get = self.get
        self.D, self.A, self.c, self.c2 = get("demand"), get("setup_cost"), get("unit_cost"), get("running_cost")
        self.P, self.r = get("production_rate", None), get("discount_rate")
        self.h = get("holding_cost", get("carrying_rate") * (self.c + self.c2))
        self.K, self.K0 = get("backorder_cost"), get("backorder_fee")

    def get(self, name, otherwise=0):
        return self.inputs.get(name, otherwise)

    def area(self, f, a, b, rate=None):
        rate = self.r if rate is None else rate
        return self.m.quad(lambda t: f(t) * self.m.exp(-rate * t), [a, b]) if b > a else 0

    def years(self, T, rate=None):
        rate = self.r if rate is None else rate
        return -self.m.expm1(-rate * T) / rate if rate else T


def _epq(x, T, S):
    m, D, P, theta = x.m, x.D, x.P, x.get("decay_rate")

    def grown(t):
        return m.expm1(theta * t) / theta if theta else t

    t2 = T - S / D
    if P is None:
        t1 = tp = 0
        Q = running = S + D * grown(t2)
    else:
        t1 = S / (P - D)
        tp = t1 + (m.log1p(D / P * m.expm1(theta * (t2 - t1))) / theta if theta else D / P * (t2 - t1))
        Q, running = P * tp, P * x.years(tp)
    knees = [t1, *(min(t1 + k / theta, tp) for k in (10, 200) if theta), tp]  # the stock levels off after these
    stock = sum(x.area(lambda t: -(P - D) * grown(t1 - t), a, b) for a, b in pairwise(knees))
    stock += x.area(lambda t: D * grown(t2 - t), tp, t2)
    backlog = x.area(lambda t: S - (P - D) * t, 0, t1) + x.area(lambda t: D * (t - t2), t2, T)
    return (x.A + x.c * Q + x.c2 * running + x.h * stock + x.K * backlog + x.K0 * S) / x.years(T)


def _trend_run(x, start, T, S):
    m, P, b = x.m, x.P, x.get("demand_growth")
    d = x.D + b * start

    def sold(t):
        return d * t + b * t * t / 2

    Q = sold(T)
    tp = 0 if P is None else Q / P
    t1 = 0 if P is None else 2 * S / (P - d + m.sqrt(max((P - d) ** 2 - 2 * b * S, 0)))
    t2 = 2 * (Q - S) / (d + m.sqrt(max(d * d + 2 * b * (Q - S), 0)))
    stock = x.area(lambda t: P * t - sold(t) - S, t1, tp) + x.area(lambda t: Q - sold(t) - S, tp, t2)
    backlog = x.area(lambda t: S + sold(t) - P * t, 0, t1) + x.area(lambda t: S + sold(t) - Q, t2, T)
    running = Q if P is None else P * x.years(tp)
    return m.exp(-x.r * start) * (x.A + x.c * Q + x.c2 * running + x.h * stock + x.K * backlog + x.K0 * S)


def _trend(x, T, S):
    H = x.get("horizon")
    runs = round(float(H / T))
    return sum(_trend_run(x, i * H / runs, H / runs, S) for i in range(runs)) / x.years(H)


def _run_value(x, T, h1):
    D, P, alpha, beta = x.D, x.P, x.get("defect_rate"), x.get("reusable_rate", 1)
    Q = D * T / (1 - alpha)
    tp = 0 if P is None else Q / P
    t1 = max(tp, Q / x.get("screening_rate", math.inf))
    raw = x.area(lambda t: (Q - P * t) / beta, 0, tp)
    stock = x.area(lambda t: (P - D) * t, 0, tp) + x.area(lambda t: Q - D * t, tp, t1)
    stock += x.area(lambda t: D * (T - t), t1, T)
    salvage = alpha * x.get("salvage_price") * Q * x.m.exp(-x.r * T)
    return x.c * Q / beta + x.get("screening_cost") * Q + h1 * raw + x.h * stock - salvage


def _quality(x, T, S):
    return (x.A + _run_value(x, T, x.get("material_holding_cost"))) / x.years(T)


def _lifecycle(x, T, S):
    hazard, h1 = 1 / x.get("expected_life", math.inf), x.get("material_holding_cost", x.h)
    knees = [0, *(min(k / hazard, T) for k in (10, 200) if hazard)]  # no product lasts past the second
    cut_short = hazard * sum(x.area(lambda u: _run_value(x, u, h1), a, b, hazard) for a, b in pairwise(knees))
    return (x.A + _run_value(x, T, h1) * x.m.exp(-hazard * T) + cut_short) / x.years(T, x.r + hazard)


def _credit(x, T, S):
    D, P, W = x.D, x.P, x.get("capacity", math.inf)
    M, N, Q = x.get("supplier_days") / 365, x.get("customer_days") / 365, D * T
    tp = 0 if P is None else Q / P
    corners = [tp, T, M, N, T + N, T - W / D, 0 if P is None else W / (P - D)]

    def area(f, a, b):
        points = sorted({a, b, *(t for t in corners if a < t < b)}) if b > a else []
        return sum(f((left + right) / 2) * (right - left) for left, right in pairwise(points))  # all straight lines

    def stock(t):
        return (P - D) * t if t < tp else D * (T - t)

    def paid(t):
        return D * min(t if x.get("customer_terms") == "fixed" else t - N, T)

    total = x.A + x.c * Q + x.get("material_holding_cost") * Q * tp / 2
    total += x.h * area(lambda t: min(stock(t), W), 0, T)
    total += x.get("rented_holding_cost") * area(lambda t: max(stock(t) - W, 0), 0, T)
    total += x.c * x.get("interest_charged") * area(stock, M, T)
    return (total - x.get("selling_price", x.c) * x.get("interest_earned") * area(paid, N, M)) / T


def _crossing(f, a, b, steps):
    """Where f changes sign between a and b, by halving; none if it does not."""
    if not b > a or (f(a) > 0) == (f(b) > 0):
        return []
    for _ in range(steps):
        a, b = ((a + b) / 2, b) if (f((a + b) / 2) > 0) == (f(a) > 0) else (a, (a + b) / 2)
    return [a]


def _combined(x, T, S):
    m, D, P, theta, get = x.m, x.D, x.P, x.get("decay_rate"), x.get
    alpha, beta, W = get("defect_rate"), get("reusable_rate", 1), get("capacity", math.inf)
    M, N, t2 = get("supplier_days") / 365, get("customer_days") / 365, max(T - S / D, 0)

    def grown(t):
        return m.expm1(theta * t) / theta if theta else t

    g = None if P is None else (1 - alpha) * P
    t1 = tp = 0 if P is None else S / (g - D)
    if P is not None:
        tp += m.log1p(D / g * m.expm1(theta * (t2 - t1))) / theta if theta else D / g * (t2 - t1)
    Q = (S + D * grown(t2)) / (1 - alpha) if P is None else P * tp
    te = min(max(tp, Q / get("screening_rate", math.inf)), T)
    knees = [min(t1 + k / theta, tp) for k in (10, 200) if theta]
    edges, stock = sorted({0, t1, tp, te, t2, *knees}), 0
    for a, b in pairwise(edges):

        def held(t, a=a):
            good = 0 if a < t1 else -(g - D) * grown(t1 - t) if a < tp else D * grown(t2 - t)
            return good + (alpha * P * t if a < tp else alpha * Q if a < te else 0)

        def rate(t, after, held=held):
            owed = x.c / beta * get("interest_charged") * after * held(t)
            return x.h * min(held(t), W) + get("rented_holding_cost") * max(held(t) - W, 0) + owed

        cuts = {a, b, min(max(M, a), b), *_crossing(lambda t: held(t) - W, a, b, 60 if m is FLOATS else 130)}
        stock += sum(
            x.area(lambda t, left=left: rate(t, left >= M), left, right) for left, right in pairwise(sorted(cuts))
        )
    delay = 0 if get("customer_terms") == "fixed" else N

    def paid(t):
        return min(math.inf if P is None else g * (t - delay), S + D * (t - delay), D * T)

    cuts = sorted({N, M, *(t + delay for t in (t1, t2) if N < t + delay < M)}) if M > N else []
    value = x.A + x.c * Q / beta * m.exp(-x.r * M) + x.c2 * (Q if P is None else P * x.years(tp)) + stock + x.K0 * S
    value += (get("screening_cost") - alpha * get("salvage_price") * m.exp(-x.r * T)) * Q
    value += get("material_holding_cost") * x.area(lambda t: (Q - P * t) / beta, 0, tp)
    value += x.K * (x.area(lambda t: S - (g - D) * t, 0, t1) + x.area(lambda t: D * (t - t2), t2, T))
    value -= get("selling_price", x.c) * get("interest_earned") * sum(x.area(paid, a, b) for a, b in pairwise(cuts))
    return value / x.years(T)


_COSTS = {"epq": _epq, "trend": _trend, "quality": _quality, "lifecycle": _lifecycle, "credit": _credit}
_COSTS["combined"] = _combined


def cost(model, inputs, T, S=0, exact=False):
    m = EXACT if exact else FLOATS
    return _COSTS[model](_Item(inputs, m), m.number(T), m.number(S))


def deepest_backlog(model, inputs, T):
    if inputs.get("backorder_cost") is None:
        return 0
    D, P, b = inputs["demand"], inputs.get("production_rate") or math.inf, inputs.get("demand_growth") or 0
    P *= 1 - (inputs.get("defect_rate") or 0)
    rates = [D + b * i * T for i in range(round(inputs["horizon"] / T))] if model == "trend" else [D]
    lots = [(d, d * T + b * T * T / 2) for d in rates]
    return min(Q - d * Q / P - b * (Q / P) ** 2 / 2 for d, Q in lots)


def distance_from_optimum(model, inputs, T, S):
    """The relative Newton step in T from this policy, in 60 digits: how far the cycle is from the optimum."""
    with mpmath.workdps(60):
        T, S, step = mpmath.mpf(T), mpmath.mpf(S), mpmath.mpf("1e-16")
        if model == "lifecycle":  # too flat for any number of digits: the last year's cost must equal the average
            x = _Item(inputs, EXACT)
            up, at, down = (_run_value(x, T * (1 + i * step), x.get("material_holding_cost", x.h)) for i in (1, 0, -1))
            slope, bend = (up - down) / (2 * step * T), (up - 2 * at + down) / (step * T) ** 2
            average = cost(model, inputs, T, exact=True) * mpmath.exp(-x.r * T)
            return float(abs((slope - average) / (bend + x.r * slope) / T))
        move = min(S, deepest_backlog(model, inputs, T) - S)

        def f(i, j=0):
            return cost(model, inputs, T * (1 + i * step), S * (1 + i * step) + j * step * move, exact=True)

        centre, up, down = f(0), f(1), f(-1)
        slope, bend = (up - down) / 2, up - 2 * centre + down
        if S > 0:
            deeper, shallower = f(0, 1), f(0, -1)
            slope_s, bend_s = (deeper - shallower) / 2, deeper - 2 * centre + shallower
            cross = f(1, 1) - up - deeper + centre
            slope, bend = slope - cross * slope_s / bend_s, bend - cross * cross / bend_s
        return float(abs(step * slope / bend))
