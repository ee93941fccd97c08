"""The American values behind test/functions/worksheet/hedging.test.ts: python3 bench/quantlib/hedging.py."""
import json

import QuantLib as ql

TODAY = ql.Date(15, 1, 2026)
EXPIRY = TODAY + 120


def value(kind, spot=100, days=0, volatility=0.3, rate=0.05, dividends=((1, 1.0), (92, 1.2))):
    """Price, delta and gamma at a strike of 100, `days` after today. Dividends are days from today, and amounts."""
    now = ql.Settings.instance().evaluationDate = TODAY + days
    count = ql.Actual365Fixed()
    curves = [ql.YieldTermStructureHandle(ql.FlatForward(now, one, count)) for one in (0.0, rate)]
    surface = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(now, ql.NullCalendar(), volatility, count))
    process = ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(spot)), *curves, surface)
    ahead = [(TODAY + day, cash) for day, cash in dividends if day > days]
    payoff = ql.PlainVanillaPayoff(ql.Option.Put if kind == "put" else ql.Option.Call, 100)
    option = ql.DividendVanillaOption(payoff, ql.AmericanExercise(now, EXPIRY), *map(list, zip(*ahead)))
    option.setPricingEngine(ql.FdBlackScholesVanillaEngine(process, 6000, 1500))
    return option.NPV(), option.delta(), option.gamma()


for kind in ("put", "call"):
    price, delta, gamma = value(kind)
    lower, higher = (value(kind, volatility=volatility)[0] for volatility in (0.295, 0.305))
    carry = dict(rate=0.04, dividends=((92, 1.5),))
    figures = dict(
        price=price,
        delta=delta,
        gamma=gamma,
        vega=higher - lower,
        tomorrow=value(kind, spot=99, days=1)[0],
        moved=value(kind, spot=96)[0],
        later=value(kind, spot=95, days=4)[0],
        carried=value(kind, spot=95, days=4, **carry)[0],
        after=value(kind, spot=95, days=4, volatility=0.34, **carry)[0],
    )
    print(kind, json.dumps({name: round(figure, 6) for name, figure in figures.items()}))
