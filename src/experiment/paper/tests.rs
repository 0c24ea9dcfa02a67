//! Table 10, against the paper and against a reducer that shares nothing with the simulator.

use super::stack::table;

#[test]
fn times_are_within_7_percent_of_the_paper() {
    let points = table().unwrap();
    assert_eq!(points.len(), 24);
    assert!(points.iter().all(|point| point.time.difference_percent.abs() < 7.0));
}

#[test]
fn spill_rates_are_those_of_a_direct_reducer() {
    let mut reducer = Reducer::default();
    let main = reducer.fib_10();
    assert_eq!(reducer.redex(main), 89);
    let points = table().unwrap();
    let of_fib_10: Vec<_> = points.iter().filter(|point| point.program == "fib 10").collect();
    assert_eq!(of_fib_10.len(), 6);
    for point in of_fib_10 {
        let all = reducer.accesses.iter();
        let own = all.clone().filter(|access| !access.is_for_redex);
        assert_eq!(point.spill_percent, spill_percent(all, point.stack));
        assert_eq!(point.spill_percent_without_pc_and_mark, spill_percent(own, point.stack));
    }
}

/// A push spills if the chip is full, and a pop if it is empty.
fn spill_percent<'a>(accesses: impl Iterator<Item = &'a Access>, size: u32) -> f64 {
    let mut held = 0;
    let mut spills = 0_u32;
    let mut total = 0_u32;
    for access in accesses {
        total += 1;
        match access.is_push {
            true if held < size => held += 1,
            false if held > 0 => held -= 1,
            _ => spills += 1,
        }
    }
    100.0 * f64::from(spills) / f64::from(total)
}

struct Access {
    is_push: bool,
    /// Of PC or the mark.
    is_for_redex: bool,
}

#[derive(Clone, Copy)]
enum Term {
    Number(u32),
    /// `?` is `if`.
    Combinator(char),
    Cell(usize),
}

/// Reduces with the pushes and pops of the paper's Tables 5 to 7, and writes them down.
#[derive(Default)]
struct Reducer {
    cells: Vec<[Term; 2]>,
    stack: Vec<usize>,
    accesses: Vec<Access>,
}

impl Reducer {
    fn fib_10(&mut self) -> Term {
        // Cell 0 is fib, written here as f.
        self.cells.push([Term::Number(0); 2]);
        let body = self.parse(&mut "S(C(B?(C<2))1)(S(B+(Bf(C-1)))(Bf(C-2)))".chars());
        let Term::Cell(body) = body else { panic!("fib is an application") };
        self.cells[0] = self.cells[body];
        self.apply(Term::Cell(0), Term::Number(10))
    }

    fn parse(&mut self, text: &mut std::str::Chars) -> Term {
        let mut so_far = None;
        while let Some(c) = text.next().filter(|&c| c != ')') {
            let next = match c {
                '(' => self.parse(text),
                'f' => Term::Cell(0),
                _ => c.to_digit(10).map_or(Term::Combinator(c), Term::Number),
            };
            so_far = Some(so_far.map_or(next, |function| self.apply(function, next)));
        }
        so_far.unwrap()
    }

    fn apply(&mut self, function: Term, argument: Term) -> Term {
        self.cells.push([function, argument]);
        Term::Cell(self.cells.len() - 1)
    }

    fn push(&mut self, word: usize) {
        self.accesses.push(Access { is_push: true, is_for_redex: false });
        self.stack.push(word);
    }

    fn pop(&mut self) -> usize {
        self.accesses.push(Access { is_push: false, is_for_redex: false });
        self.stack.pop().unwrap()
    }

    fn top(&self) -> usize {
        self.stack[self.stack.len() - 1]
    }

    fn redex(&mut self, mut term: Term) -> u32 {
        let pc_and_mark = |is_push| [(); 2].map(|()| Access { is_push, is_for_redex: true });
        self.accesses.extend(pc_and_mark(true));
        loop {
            term = match term {
                Term::Number(value) => {
                    self.accesses.extend(pc_and_mark(false));
                    return value;
                }
                Term::Cell(cell) => {
                    self.push(cell);
                    self.cells[cell][0]
                }
                Term::Combinator('I') => self.pop_argument(),
                Term::Combinator(name @ ('S' | 'B' | 'C')) => self.rewrite(name),
                Term::Combinator(name) => self.primitive(name),
            };
        }
    }

    fn pop_argument(&mut self) -> Term {
        let cell = self.pop();
        self.cells[cell][1]
    }

    /// The root stays on the stack, and S and C push the new cell `x z`.
    fn rewrite(&mut self, name: char) -> Term {
        let x = self.pop_argument();
        let y = self.pop_argument();
        let root = self.top();
        let z = self.cells[root][1];
        let left = if name == 'B' { x } else { self.apply(x, z) };
        let right = if name == 'C' { y } else { self.apply(y, z) };
        self.cells[root] = [left, right];
        if name != 'B'
            && let Term::Cell(cell) = left
        {
            self.push(cell);
        }
        x
    }

    fn primitive(&mut self, name: char) -> Term {
        let first = self.redex(self.cells[self.top()][1]);
        let cell = self.pop();
        self.cells[cell][1] = Term::Number(first);
        let result = if name == '?' {
            let then = self.pop_argument();
            self.redex(if first == 0 { self.cells[self.top()][1] } else { then })
        } else {
            let second = self.cells[self.top()][1];
            self.push(first as usize);
            let second = self.redex(second);
            self.pop();
            match name {
                '+' => first + second,
                '-' => first - second,
                _ => u32::from(first < second),
            }
        };
        let root = self.pop();
        self.cells[root] = [Term::Combinator('I'), Term::Number(result)];
        Term::Number(result)
    }
}
