"""Exercises on the economic order quantity."""

from random import Random

import ippi
from ippi.teaching.kit import Mistake, Question, dollars


def yearly_cost(random: Random) -> Question:
    demand, order = random.randrange(600, 5000, 100), random.randrange(30, 300, 10)
    holding, lot = random.randrange(2, 15), random.randrange(100, 600, 50)
    costs = ippi.eoq(demand, order, holding, lot_size=lot).costs
    return Question(
        text=(
            f"A shop sells {demand:,} clocks a year and orders {lot} at a time. Each order costs "
            f"{dollars(order)} to place, and a clock costs {dollars(holding)} a year to keep. "
            "What do ordering and holding cost the shop in a year?"
        ),
        answer=costs.total,
        unit="dollars a year",
        mistakes=[
            Mistake(
                costs.total + costs.holding,
                "The stock is Q only just after a delivery. On average it is Q/2.",
            ),
            Mistake(order + costs.holding, "That pays for one order. There are D/Q in a year."),
            Mistake(
                ippi.eoq(demand, order, holding).costs.total,
                "That is the cost of the best lot. This shop orders another amount.",
            ),
        ],
        solution=[
            f"Ordering costs DA/Q = {demand:,} × {order} / {lot} = {dollars(costs.ordering)}.",
            f"Holding costs HQ/2 = {holding} × {lot} / 2 = {dollars(costs.holding)}.",
            f"Together they cost {dollars(costs.total)} a year.",
        ],
    )


def lot_size(random: Random) -> Question:
    monthly = random.randrange(40, 400, 10)
    order = random.randrange(30, 300, 10)
    holding = random.randrange(2, 15)
    demand = 12 * monthly
    answer = ippi.eoq(demand, order, holding).lot_size
    return Question(
        text=(
            f"A shop sells {monthly} kettles a month. Each order costs {dollars(order)} to place, "
            f"and a kettle costs {dollars(holding)} a year to keep. What is the economic order "
            "quantity?"
        ),
        answer=answer,
        unit="kettles",
        mistakes=[
            Mistake(
                ippi.eoq(demand, order, 2 * holding).lot_size,
                "The factor 2 is missing. The average stock is Q/2, not Q.",
            ),
            Mistake(
                ippi.eoq(monthly, order, holding).lot_size,
                "Demand is by the month and holding by the year. Put both in years.",
            ),
            Mistake(answer**2, "That is Q². Take its square root."),
        ],
        solution=[
            f"Holding is by the year, so demand must be too: D = 12 × {monthly} = {demand:,}.",
            f"Q = √(2DA/H) = √(2 × {demand:,} × {order} / {holding}) = {answer:,.1f} kettles.",
        ],
    )


def wrong_estimate(random: Random) -> Question:
    believed = random.randrange(20, 200, 5)
    real = believed + 5 * random.randrange(believed // 10, 3 * believed // 5)
    # Demand and holding cost cancel, so any will do.
    best, lot = ippi.eoq(1, real, 1), ippi.eoq(1, believed, 1).lot_size

    def penalty(lot_size: float) -> float:
        return ippi.eoq(1, real, 1, lot_size=lot_size).costs.total / best.costs.total

    ratio, answer = lot / best.lot_size, penalty(lot)
    return Question(
        text=(
            f"A shop works out its EOQ in the belief that an order costs {dollars(believed)} to "
            f"place. The real cost is {dollars(real)}, and its other figures are right. Its real "
            "cost of ordering and holding is then how many times the least possible? Give three "
            "decimal places."
        ),
        answer=answer,
        unit="times the least",
        tolerance=0.002,
        mistakes=[
            Mistake(
                penalty(best.lot_size * believed / real),
                "r is the ratio of the lots, which is the square root of the ratio of the costs.",
            ),
            Mistake(ratio, "That is r, the ratio of the lots. Now find what it costs."),
            Mistake(1 / ratio, "That is 1/r. Ordering rises by that factor, but holding falls."),
            Mistake(2 * answer, "Ordering and holding are each half of the least. Divide by 2."),
        ],
        solution=[
            "The EOQ is proportional to √A, so the shop's lot is r times the best, where "
            f"r = √({believed}/{real}) = {ratio:.4f}.",
            f"Its cost is (1/r + r)/2 = ({1 / ratio:.4f} + {ratio:.4f})/2 = {answer:.3f} times "
            "the least.",
            f"That is {answer - 1:.1%} more. Neither D nor H was needed.",
        ],
    )


KINDS = [yearly_cost, lot_size, wrong_estimate]
