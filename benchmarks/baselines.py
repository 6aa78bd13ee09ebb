"""What one would write without this package: a closed-form cost on floats, under a scipy minimiser."""

from collections.abc import Mapping
from math import exp, inf, log, sqrt

from scipy.optimize import brentq, minimize, minimize_scalar

Item = Mapping[str, float]


def _line(r: float, a: float, b: float, at_zero: float, slope: float) -> float:
    """The discounted integral of at_zero + slope t."""
    return ((at_zero + slope * (a + 1 / r)) * exp(-r * a) - (at_zero + slope * (b + 1 / r)) * exp(-r * b)) / r


def _common(x: Item) -> tuple[float, ...]:
    D, A, h, P = x["demand"], x["setup_cost"], x["holding_cost"], x["production_rate"]
    return D, A, h, P, x["unit_cost"], x.get("discount_rate", 0.0), sqrt(2 * A / (h * D * (1 - D / P)))


def epq(x: Item) -> float:
    D, A, h, P, c, r, start = _common(x)
    K, theta, c2, fee = x["backorder_cost"], x.get("decay_rate", 0), x.get("running_cost", 0), x.get("backorder_fee", 0)
    w = r + theta

    def cost(policy: list[float]) -> float:
        T, S = map(float, policy)
        t1, t2 = S / (P - D), T - S / D
        if S < 0 or t1 > t2:
            return inf
        if theta:
            tp = t1 + log(1 + D / P * (exp(theta * (t2 - t1)) - 1)) / theta
            stock = (P - D) / theta * (_line(r, t1, tp, 1, 0) - exp(theta * t1) * _line(w, t1, tp, 1, 0))
            stock += D / theta * (exp(theta * t2) * _line(w, tp, t2, 1, 0) - _line(r, tp, t2, 1, 0))
        else:
            tp = D * T / P
            stock = _line(r, t1, tp, -S, P - D) + _line(r, tp, t2, D * t2, -D)
        backlog = _line(r, 0, t1, S, D - P) + _line(r, t2, T, -D * t2, D)
        value = A + c * P * tp + c2 * P * (1 - exp(-r * tp)) / r + h * stock + K * backlog + fee * S
        return r * value / (1 - exp(-r * T))

    return float(minimize(cost, [start, start * D * (1 - D / P) * h / (h + K)], method="Nelder-Mead").fun)


def combined(x: Item) -> float:
    """For items with every input but a screening rate, on rolling terms."""
    D, A, h, P, c, r, start = _common(x)
    K, theta, alpha, beta, W = (
        x[k] for k in ("backorder_cost", "decay_rate", "defect_rate", "reusable_rate", "capacity")
    )
    g, M, N = (1 - alpha) * P, x["supplier_days"] / 365, x["customer_days"] / 365

    def cost(policy: list[float]) -> float:
        T, S = map(float, policy)
        t1, t2 = S / (g - D), T - S / D
        if S < 0 or t1 > t2:
            return inf
        tp = t1 + log(1 + D / g * (exp(theta * (t2 - t1)) - 1)) / theta
        Q = P * tp

        def stock(a: float, b: float) -> float:
            u, v, y, z = min(max(a, t1), tp), min(max(b, t1), tp), min(max(a, tp), t2), min(max(b, tp), t2)
            area = (g - D) / theta * (_line(r, u, v, 1, 0) - exp(theta * t1) * _line(r + theta, u, v, 1, 0))
            area += D / theta * (exp(theta * t2) * _line(r + theta, y, z, 1, 0) - _line(r, y, z, 1, 0))
            return area + _line(r, min(a, tp), min(b, tp), 0, alpha * P)

        def spare(t: float) -> float:
            return W - alpha * P * t - (g - D) / theta * (1 - exp(-theta * max(t - t1, 0)))

        value = A + (c / beta * exp(-r * M) + x["screening_cost"] - alpha * x["salvage_price"] * exp(-r * T)) * Q
        value += x["material_holding_cost"] * _line(r, 0, tp, Q, -P) / beta + h * stock(0, T)
        value += K * (_line(r, 0, t1, S, D - g) + _line(r, t2, T, -D * t2, D))
        if spare(tp) < 0:
            a, b = brentq(spare, 0, tp), max(t2 - log(1 + theta * W / D) / theta, tp)
            value += (x["rented_holding_cost"] - h) * (stock(a, b) - _line(r, a, b, W, 0))
        u, v = min(t1, M - N), min(t2, M - N)
        paid = exp(-r * N) * (_line(r, 0, u, 0, g) + _line(r, u, v, S, D) + _line(r, v, M - N, D * T, 0))
        value += (
            c / beta * x["interest_charged"] * stock(M, max(M, T)) - x["selling_price"] * x["interest_earned"] * paid
        )
        return r * value / (1 - exp(-r * T))

    start /= 2
    return float(minimize(cost, [start, start * D * (1 - D / g) * h / (h + K)], method="Nelder-Mead").fun)


def _bounded(cost: object, start: float) -> float:
    return float(minimize_scalar(cost, bounds=(start / 50, start * 5), options={"xatol": 1e-7 * start}).fun)


def quality(x: Item) -> float:
    D, A, h, P, c, r, start = _common(x)
    alpha, beta, h1 = x["defect_rate"], x["reusable_rate"], x["material_holding_cost"]
    speed, d, b = min(x["screening_rate"], P), x["screening_cost"], x["salvage_price"]

    def cost(T: float) -> float:
        Q = D * T / (1 - alpha)
        tp, t1 = Q / P, Q / speed
        stock = _line(r, 0, tp, 0, P - D) + _line(r, tp, t1, Q, -D) + _line(r, t1, T, D * T, -D)
        value = A + (c / beta + d - alpha * b * exp(-r * T)) * Q + h1 * _line(r, 0, tp, Q, -P) / beta + h * stock
        return r * value / (1 - exp(-r * T))

    return _bounded(cost, start)


def lifecycle(x: Item) -> float:
    D, A, h, P, c, r, start = _common(x)
    beta, hazard = x["reusable_rate"], 1 / x["expected_life"]

    def cost(T: float) -> float:
        alive, in_run, whole = (_line(hazard + r * share, 0, T, 1, 0) for share in (0, D / P, 1))
        value = A + c * D / beta * alive + h * D / r * ((alive - in_run) / beta + in_run - whole)
        return value / whole

    return _bounded(cost, start)


def credit(x: Item) -> float:
    D, A, h, P, c, _, start = _common(x)
    W, rent, M = x["capacity"], x["rented_holding_cost"], x["supplier_days"] / 365
    charged, earned = c * x["interest_charged"], x["selling_price"] * x["interest_earned"]
    window, rho = max(M - x["customer_days"] / 365, 0), 1 - D / P

    def cost(T: float) -> float:
        held = h * D * rho * T * T / 2 + (rent - h) * max(D * rho * T - W, 0) ** 2 / (2 * D * rho)
        late = D * max(T - M, 0) ** 2 / 2 if D * T / P <= M else (D * rho * T * T - (P - D) * M * M) / 2
        sold = min(T, window)
        return (A + held + charged * late - earned * D * (window * sold - sold * sold / 2)) / T + c * D

    return _bounded(cost, start)


def trend(x: Item) -> float:
    """Walks from the textbook's count until the cost turns, with a search over the backlog at each count."""
    D, A, h, P, c, r, start = _common(x)
    b, H, K = x["demand_growth"], x["horizon"], x["backorder_cost"]

    def arc(t0: float, t1: float, at_zero: float, slope: float) -> float:
        bend = (t0 * t0 * exp(-r * t0) - t1 * t1 * exp(-r * t1)) / r + 2 / r * _line(r, t0, t1, 0, 1)
        return _line(r, t0, t1, at_zero, slope) - b / 2 * bend

    def best_at(m: int) -> float:
        T = H / m
        runs = [(exp(-r * i * T), D + b * i * T, (D + b * (i + 0.5) * T) * T) for i in range(m)]

        def cost(S: float) -> float:
            total = 0.0
            for worth, d, Q in runs:
                t1, tp = (P - d - sqrt((P - d) ** 2 - 2 * b * S)) / b, Q / P
                t2 = (sqrt(d * d + 2 * b * (Q - S)) - d) / b
                stock = arc(t1, tp, -S, P - d) + arc(tp, t2, Q - S, -d)
                total += worth * (A + c * Q + h * stock - K * (arc(0, t1, -S, P - d) + arc(t2, T, Q - S, -d)))
            return total

        deepest = min(Q - d * Q / P - b * (Q / P) ** 2 / 2 for _, d, Q in runs)
        return float(minimize_scalar(cost, bounds=(0, deepest)).fun)

    m = max(round(H / start), 1)
    best = best_at(m)
    for step in (1, -1):
        while m + step and (value := best_at(m + step)) < best:
            m, best = m + step, value
    return r * best / (1 - exp(-r * H))
