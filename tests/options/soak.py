"""`python -m tests.options.soak N [FIRST_SEED]` checks N commands against the model."""

import sys
from collections import Counter

from tests.options.differential import COMMANDS_PER_SEED, run


def main(commands, first_seed=0):
    seeds = range(first_seed, first_seed + -(-commands // COMMANDS_PER_SEED))
    reasons = Counter()
    for seed in seeds:
        reasons += run(seed)
    for reason, times in reasons.most_common():
        print(f"{times:>10,}  {reason}")
    print(f"The exchange and the model agree on {len(seeds) * COMMANDS_PER_SEED:,} commands.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
