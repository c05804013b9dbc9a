"""Audits a seeded log of a million events, and one of a tenth as many on a book of the same size.

    python benchmarks/audit_speed.py

Each run is timed as a whole process. The exit status is 1 if the long one takes 15 seconds or more,
or half as much memory again as the short one. It is 2 if an audit does not come out clean.
"""

import json
import random
import sys
import tempfile
from collections import deque
from pathlib import Path

from measuring import CannotRun, measure

from reference_engine.generic import Cancel, ContinuousBook, EnterOrder, Trade
from reference_engine.terms import Side

EVENTS = 1_000_000
TARGET_SECONDS = 15.0
TARGET_GROWTH = 1.5
MOST_RESTING = 2_000


def write_logs(folder: Path, events: int) -> None:
    """The oldest order is cancelled whenever the book is at its size."""
    draw, book, resting = random.Random(0), ContinuousBook(), deque[str]()
    with (folder / "o.csv").open("w") as orders, (folder / "t.csv").open("w") as trades:
        print("time,event,id,side,price,size", file=orders)
        print("buy_id,sell_id,size,price", file=trades)
        for number in range(events):
            seconds, fraction = divmod(34_200_000 + 20 * number, 1000)
            time = f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}.{fraction:03}"
            while resting and not book.open_quantity(resting[0]):
                book.forget(resting.popleft())
            if len(resting) >= MOST_RESTING:
                book.handle(Cancel(resting[0]))
                print(f"{time},cancel,{resting[0]},,,", file=orders)
                continue
            side, size, name = draw.choice(list(Side)), draw.randint(1, 50), f"o{number}"
            limit = 500 + draw.randint(-20, 5) * (1 if side is Side.BUY else -1)
            resting.append(name)
            print(f"{time},new,{name},{side},{limit / 100:.2f},{size}", file=orders)
            for each in book.handle(EnterOrder(name, side, size, limit)):
                if isinstance(each, Trade):
                    price = f"{each.price / 100:.2f}"
                    print(each.buy_id, each.sell_id, each.quantity, price, sep=",", file=trades)


def main() -> int:
    command = [str(Path(sys.executable).with_name("ruleproof")), "audit", "o.csv", "t.csv"]
    usages = []
    for events in EVENTS // 10, EVENTS:
        with tempfile.TemporaryDirectory() as name:
            write_logs(Path(name), events)
            try:
                output, usage = measure([*command, "--rules", "price-time", "--json"], Path(name))
            except CannotRun as error:
                print(f"error: {error}", file=sys.stderr)
                return 2
        usages.append(usage)
        counts = f"{events:>9,} events{json.loads(output)['trades']:>9,} trades"
        print(f"{counts}{usage.seconds:>7.1f} s{usage.megabytes:>6.0f} MB")
    short, long = usages
    return int(long.seconds >= TARGET_SECONDS or long.megabytes >= TARGET_GROWTH * short.megabytes)


if __name__ == "__main__":
    sys.exit(main())
