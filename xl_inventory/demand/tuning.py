"""The forecast's tuned constants. `tools/tune_forecast.py` shows what each is worth on real sales."""

MOST_YEARS = 6  # older sales say little of today's, and cost time

# By the month: the weight of an error in the level, its weight in the drift, and the smoother's share beforehand.
SMOOTHERS = ((0.03, 0, 1), (0.12, 0, 2), (0.3, 0, 2), (0.6, 0, 1), (0.9, 0, 0.3), (0.25, 0.03, 0.5), (0.5, 0.15, 0.1))
FIT_MEMORY = 0.97  # the weight that an error keeps after a month, in choosing the mix of smoothers
EVIDENCE = 0.5  # the power of a sum of squares in the likelihood, for each period, as under a normal law
CALM = 3.0  # how firmly an item that seldom sells is held to the slow smoothers
PERSISTENT = 0.3  # from this correlation between periods on, gaps come from a fall or a season, and not by chance

ERROR_MEMORY = 0.95  # the same for the variance, which needs about two years of errors
SCALING = 1.3  # the power of the level with which the variance moves: between counts (1) and shares (2)
# The mix is chosen on the errors that measure it, and real errors have longer tails than any law. A slow item needs
# less of this, as its stock is rounded up to whole units.
WIDEN = 1.12
STEADY = 0.2  # up to this deviation, as a share of the mean, a normal law fits
CHANCE = 0.8  # the error in the logarithm of a deviation that rests on one error; a normal law would give 0.71
HEED = 0.7  # how much of a list's past miss is made up for: all of it swings with each promotion, and costs stock
SETTLED = 0.25  # the share of an item's past whose forecasts are too early to judge by
WIDEST = 2.0  # a larger miss comes from sales that no stock would have met

UNLIKELY = 9.0  # minus the logarithm of a chance, about 1 in 8,000: a long list has many silences to judge
HUGE = 2.0  # times the large periods, beyond which a period moves the level less and less
HUGE_ERROR = 8.0  # and the safety stock, which has to cover promotions that come again
SILENCE_BEFORE = 0.5  # the years before an only sale that count as years without one
BRISK = 20.0  # so many units a period show a launch, not a slow item's lucky start

SURE = 2.0  # standard errors by which the years must agree before a season begins to count
COINCIDENCES = 4.0  # so many pairs of periods may agree by chance, as when two lumps fall in the same month
BROAD_WEEKS = 9  # the weeks over which a broad season is looked for
ONE_YEAR = 0.8  # how much of a season that the items share is expected to come back, after one year
PRIOR_YEARS = 0.25  # the overlap of years that says as much as that expectation
FOLLOWING = 0.7  # how much items differ in the strength of their group's season
EVEN = 0.2  # the variance of lifts below which all items count alike in a group
SEASON_DOUBT = 0.3  # the error of a lift that has been seen once, as a share of it
LEAST_FACTOR = 0.02  # out of season an item may still sell now and then
