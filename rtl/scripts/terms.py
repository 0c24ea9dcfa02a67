"""Random combinator terms that reduce without an error."""

import random

# A leaf is its name in assembly, and an application is a pair.
Term = str | tuple["Term", "Term"]

ARITY = {"S": 3, "K": 2, "I": 1, "B": 3, "C": 3, "identity": 1}
LEAVES = [*ARITY, *ARITY, "7", "TRUE"]


def term(generator: random.Random, leaves: int) -> Term:
    if leaves == 1:
        return generator.choice(LEAVES)
    right = min(generator.randrange(1, leaves), generator.randrange(1, leaves))
    return term(generator, leaves - right), term(generator, right)


def rewrite(name: str, arguments: list[Term]) -> Term:
    if ARITY[name] < 3:
        return arguments[0]
    x, y, z = arguments
    return {"S": ((x, z), (y, z)), "B": (x, (y, z)), "C": ((x, z), y)}[name]


def reduces(head: Term, steps: int = 200) -> bool:
    """Whether it soon comes to a value or a partial application, and applies no value on the way."""
    spine: list[Term] = []
    for _ in range(steps):
        if not isinstance(head, str):
            head, argument = head
            spine.append(argument)
        elif head not in ARITY:
            return not spine
        elif len(spine) < ARITY[head]:
            return True
        else:
            head = rewrite(head, [spine.pop() for _ in range(ARITY[head])])
    return False


def reducible(generator: random.Random) -> Term:
    while True:
        candidate = term(generator, generator.randint(1, 12))
        if reduces(candidate):
            return candidate
