// The menu of examples.

import cFib from "../../../programs/c/fib.c";
import cQueens from "../../../programs/c/queens.c";
import ezFib from "../../../programs/ez/fib.ez";
import ezPhilosophers from "../../../programs/ez/philosophers.ez";
import fpHanoi from "../../../programs/fp/hanoi.fp";
import fpQuicksort from "../../../programs/fp/quicksort.fp";
import hamming from "../../../programs/hamming.hs";
import mtFib from "../../../programs/mt/fib.scm";
import mtQueens from "../../../programs/mt/queens.scm";
import paperFact from "../../../programs/paper/fact.hs";
import paperFib from "../../../programs/paper/fib.hs";
import paperSigma from "../../../programs/paper/sigma.hs";
import primes from "../../../programs/primes.hs";
import queens from "../../../programs/queens.hs";
import wc from "../../../programs/wc.hs";
import zincFib from "../../../programs/zinc/fib.sml";
import zincQueens from "../../../programs/zinc/queens.sml";
import zincStreams from "../../../programs/zinc/streams.sml";
import type { Work } from "./work";

export interface Example {
  id: string;
  title: string;
  work: Work;
}

const PAPER = { rom: "paper" };
const WORDS = "The spine goes down and the stack goes up,\nand the spine goes down again.\n";

const ONE_S = `-- S x y z -> x z (y z)
-- Press 2 for the graph, r to reach S,
-- and then s for each microinstruction.
main = S (+) I 3
`;

const SHARING = `-- Press 2 for the graph, and r to reduce.
-- Both operands of + become one cell,
-- and count points back to itself.
double x = x + x
count n = if n < 1 then 0 else 1 + count (n - 1)

main = double (count 2)
`;

const SUM = `; The sum of the numbers from 1 to 10.

        ld      R0, 0
        ld      R1, 10
again:  add     R0, R1
        dec     R1
        jne     again
        st      R0, [HALT]
`;

function example(id: string, title: string, program: string, more: Partial<Work> = {}): Example {
  const file = id.slice(id.lastIndexOf("/") + 1);
  const work = { file, program, expression: "", arguments: "", input: "", settings: {}, edits: {}, ...more };
  return { id, title, work };
}

export const FIRST_EXAMPLE = example("paper/fib.hs", "Fibonacci", paperFib, { settings: PAPER });

export const EXAMPLES: { title: string; examples: Example[] }[] = [
  {
    title: "The paper's machine",
    examples: [
      FIRST_EXAMPLE,
      example("paper/fact.hs", "Factorial", paperFact, { settings: PAPER }),
      example("paper/sigma.hs", "Sum to 100", paperSigma, { settings: PAPER }),
      example("one-s.hs", "One S reduction", ONE_S, { settings: PAPER }),
      example("sharing.hs", "Sharing and a cycle", SHARING, { settings: PAPER }),
    ],
  },
  {
    title: "Graph reduction: Haskell",
    examples: [
      example("primes.hs", "Primes", primes),
      example("hamming.hs", "Hamming numbers", hamming),
      example("queens.hs", "Queens", queens),
      example("wc.hs", "Word count, with input", wc, { input: WORDS }),
    ],
  },
  {
    title: "ZINC: Standard ML",
    examples: [
      example("zinc/fib.sml", "Fibonacci", zincFib),
      example("zinc/streams.sml", "Streams", zincStreams),
      example("zinc/queens.sml", "Queens", zincQueens),
    ],
  },
  {
    title: "Threaded FP",
    examples: [
      example("fp/quicksort.fp", "Quicksort", fpQuicksort),
      example("fp/hanoi.fp", "Towers of Hanoi", fpHanoi),
    ],
  },
  {
    title: "MT: Scheme",
    examples: [example("mt/fib.scm", "Fibonacci", mtFib), example("mt/queens.scm", "Queens", mtQueens)],
  },
  {
    title: "EZ",
    examples: [
      example("ez/fib.ez", "Fibonacci", ezFib),
      example("ez/philosophers.ez", "Dining philosophers", ezPhilosophers),
    ],
  },
  {
    title: "Plain programs",
    examples: [
      example("c/fib.c", "Fibonacci in C", cFib),
      example("c/queens.c", "Queens in C", cQueens),
      example("sum.s", "A loop in assembly", SUM),
    ],
  },
];

export function findExample(id: string | undefined): Example {
  return EXAMPLES.flatMap((group) => group.examples).find((it) => it.id === id) ?? FIRST_EXAMPLE;
}
