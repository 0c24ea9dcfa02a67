//! No loop piles up indirections: ten times the turns take ten times the cycles.

use crate::system::Report;
use crate::testing::{TUNED, evaluate, load};

/// `n` comes from the input, so one compilation serves both sizes. A chain costs only when it is
/// walked again, so `often` uses a value n times, and `again` uses each turn of a loop in either order.
const HELPERS: &str = "
n = primRead 0
xs = [1 .. n]
ones = replicate n 1
text = replicate n 'a'
often v = foldr seq v (map (const v) xs)
total ys = sum (often ys)
size ys = length (often ys)
count p = if often p then 1 else 0
backward ys = sum (reverse ys)
again f x use = sum (map use (turns f x)) + backward (map use (turns f x))
turns f x = take n (iterate f x)
data Box = Box Int
open (Box a) = a
";

/// An expression, and its value for a given n.
type Case = (&'static str, fn(i64) -> i64);

fn triangle(n: i64) -> i64 {
    n * (n + 1) / 2
}

const FOLDS: &[Case] = &[
    ("foldr max 0 xs", |n| n),
    ("foldr min n (reverse xs)", |_| 1),
    ("foldl max 0 (reverse xs)", |n| n),
    ("foldl min n xs", |_| 1),
    ("foldl' max n xs", |n| n),
    ("foldr1 max xs", |n| n),
    ("foldl1 min xs", |_| 1),
    ("foldl1' min xs", |_| 1),
    ("foldl const 7 xs", |_| 7),
    ("foldr (const id) 7 xs", |_| 7),
    ("foldr seq 7 xs", |_| 7),
    ("foldr (.) id (map (const id) xs) 7", |_| 7),
    ("sum xs + product ones + length xs + genericLength xs", |n| triangle(n) + 1 + 2 * n),
    ("maximum (n : xs) + minimum xs", |n| n + 1),
    ("maximumBy compare (n : xs) + minimumBy compare xs", |n| n + 1),
    ("count (and (map (> 0) xs)) + count (or (map (== n) xs))", |_| 2),
    ("count (all (> 0) xs) + count (any (== n) xs)", |_| 2),
    ("total (scanl max n xs)", |n| n * (n + 1)),
    ("total (scanl1 min xs)", |n| n),
    ("backward (scanl1 min xs)", |n| n),
    ("backward (scanl const 1 xs)", |n| n + 1),
    ("total (scanr max 0 xs)", |n| n * n),
    ("backward (scanr1 max xs)", |n| n * n),
    ("total (scanr (const id) 1 xs)", |n| n + 1),
    (r"let (s, ys) = mapAccumL (\s x -> (s, s)) 1 xs in often s + total ys", |n| n + 1),
    (r"let (s, ys) = mapAccumR (\s x -> (max s x, s)) 0 xs in often s + total ys", |n| n * n),
    (r"total (unfoldr (\(k, v) -> if k == 0 then Nothing else Just (v, (k - 1, v))) (n, 2))", |n| 2 * n),
    (r"snd (until ((== n) . fst) (\(k, v) -> (k + v, v)) (0, 1))", |_| 1),
];

const LISTS: &[Case] = &[
    ("head xs + last xs + total (tail xs) - total (init xs)", |n| 2 * n),
    ("often (xs !! (n - 1)) + genericIndex xs (n - 1)", |n| 2 * n),
    ("total (xs ++ xs) + total (reverse xs) + total (map id xs)", |n| 4 * triangle(n)),
    ("total (filter (== n) xs) + total [x | x <- xs, x == n]", |n| 2 * n),
    ("total (concat (map (const []) xs ++ [xs]))", triangle),
    (r"total (concatMap (\x -> if x < n then [] else xs) xs)", triangle),
    ("total (take n (repeat 1)) + total (genericTake n (cycle [2])) + total (genericReplicate n 3)", |n| {
        6 * n
    }),
    ("total (drop (n - 1) xs) + total (genericDrop (n - 1) xs)", |n| 2 * n),
    ("total (snd (splitAt (n - 1) xs)) + total (fst (genericSplitAt n xs))", |n| n + triangle(n)),
    ("total (takeWhile (> 0) xs) + total (dropWhile (< n) xs)", |n| triangle(n) + n),
    ("total (dropWhileEnd (> 1) xs) + total (dropWhileEnd (< n) xs)", |n| 1 + triangle(n)),
    ("let (a, b) = span (< n) xs in total a + total b", triangle),
    ("let (a, b) = break (== n) xs in total b + total a", triangle),
    ("let (a, b) = partition (< n) xs in total b + total a", triangle),
    ("count (elem n xs) + count (notElem 0 xs) + count (null (drop n xs))", |_| 3),
    ("fromJust (often (find (== n) xs)) + fromJust (often (lookup n (zip xs xs)))", |n| 2 * n),
    ("total (findIndices (== n) xs) + total (elemIndices n xs)", |n| 2 * (n - 1)),
    ("fromJust (often (findIndex (== n) xs)) + fromJust (often (elemIndex n xs))", |n| 2 * (n - 1)),
    (r"total (zipWith const ones xs) + total (zipWith3 (\_ b _ -> b) xs ones xs)", |n| 2 * n),
    (r"total (zipWith4 (\_ _ _ d -> d) xs xs xs ones) + size (zip4 xs xs xs xs)", |n| 2 * n),
    ("let (a, b) = unzip (zip xs ones) in total a + total b", |n| triangle(n) + n),
    ("let (_, b, c) = unzip3 (zip3 xs ones ones) in total b + total c", |n| 2 * n),
    ("size (tails xs) + total (map head (init (tails xs)))", |n| n + 1 + triangle(n)),
    ("count (isPrefixOf xs xs) + count (isSuffixOf xs xs) + count (isInfixOf [n] xs)", |_| 3),
    ("total (fromJust (stripPrefix (init xs) xs))", |n| n),
    ("total (intersperse 1 ones) + total (intercalate [] (map (: []) ones))", |n| 3 * n - 1),
    ("total (map sum (transpose [xs, ones])) + size (transpose (map (const []) xs))", |n| triangle(n) + n),
    ("total (head (transpose (map (: []) ones)))", |n| n),
    ("size (group ones) + size (groupBy (==) xs)", |n| n + 1),
    ("total (delete n xs) + total (deleteBy (==) 0 xs)", |n| 2 * triangle(n) - n),
    (r"total (xs \\ init xs) + total (deleteFirstsBy (==) [1] (tail (reverse (0 : tail xs))))", |n| n + 1),
    ("total (union xs [n]) + total (unionBy (==) xs [0])", |n| 2 * triangle(n)),
    ("total (intersect xs [n]) + total (intersectBy (==) [n] xs)", |n| 2 * n),
    ("total (insert n xs) + total (insertBy compare n xs)", |n| 2 * (triangle(n) + n)),
    (
        r"total (mapMaybe (\x -> if x < n then Nothing else Just x) xs) + total (catMaybes (map Just ones))",
        |n| 2 * n,
    ),
    ("total (lefts (map Right xs ++ [Left 1])) + total (rights (map Right ones))", |n| n + 1),
    ("total (maybeToList (listToMaybe (drop (n - 1) xs)))", |n| n),
    ("total (take n [1 ..]) + total (take n [1, 1 ..]) + total [n, n - 1 .. 1]", |n| 2 * triangle(n) + n),
    ("size (lines (unlines (map (: []) text))) + size (words (unwords (map (: []) text)))", |n| 2 * n),
    ("size (head (lines text)) + size (head (words (map (const ' ') xs ++ text)))", |n| 2 * n),
    ("size (show ones) + size (show text)", |n| 3 * n + 3),
    ("count (xs == map id xs) + count (compare xs (init xs) == GT)", |_| 2),
];

const LOOPS: &[Case] = &[
    // Each turn's result leads back to that of the turn before.
    ("again id 1 id", |n| 2 * n),
    ("again (`const` 0) 1 id", |n| 2 * n),
    ("again (const id 0) 1 id", |n| 2 * n),
    ("again (seq 0) 1 id", |n| 2 * n),
    ("again (id $!) 1 id", |n| 2 * n),
    (r"again (\x -> if x > 0 then x else 0) 1 id", |n| 2 * n),
    (r"again (\x -> case x of { 0 -> 0; _ -> x }) 1 id", |n| 2 * n),
    (r"again (\x -> fst (x, x)) 1 id + again (\x -> snd (x, x)) 1 id", |n| 4 * n),
    (r"again (\x -> fromMaybe 0 (Just x)) 1 id", |n| 2 * n),
    (r"again (\x -> let { a = x; b = (a, c); c = fst b } in c) 1 id", |n| 2 * n),
    ("again ([] ++) [1] head + again (drop 0) [1] head", |n| 4 * n),
    ("again (Box . open) (Box 1) open", |n| 2 * n),
    (r"again (\(a, b) -> (b, a)) (1, 1) fst", |n| 2 * n),
    (r"again (\(a, _) -> (a, a)) (1, 1) snd", |n| 2 * n),
    // The first turn's root leads on to the last.
    ("let m = length xs in sum (map (+ m) xs)", |n| triangle(n) + n * n),
    ("let { f [] _ = 7; f (_ : ys) _ = f ys 0 } in f xs 0", |_| 7),
    ("let { f [] = 7; f (_ : ys) = id (f ys) } in f xs", |_| 7),
    ("let { f [] = 7; f (y : ys) = const (f ys) y } in f xs", |_| 7),
    ("let { f [] = 7; f (y : ys) = snd (y, f ys) } in f xs", |_| 7),
    (r"let f = foldr (\_ k _ -> k 0) (const 7) xs in f 0", |_| 7),
    // A parameter is handed on.
    ("let from a b = a : from (a + b) b in sum (take n (from 1 1))", triangle),
    ("let f a b = a : f b b in backward (take n (f 1 1))", |n| n),
    ("let f a b c = b : f c a b in sum (take n (f 1 1 1))", |n| n),
    ("let f a k b = (a + b) : f a (k + a + b) b in sum (take n (f 1 0 1))", |n| 2 * n),
    ("let f g x = g x : f g (g x) in sum (take n (f succ 0))", triangle),
    ("let f p@(a, _) = a : f p in sum (take n (f (1, 2)))", |n| n),
    ("let { f 0 m = 0; f k 0 = 0; f k m = k + f k (m - 1) } in f 1 n", |n| n),
    // The chain leads to a function.
    ("sum (map (last (turns id (+ 1))) ones)", |n| 2 * n),
    ("sum (map (foldl const (+ 1) xs) ones)", |n| 2 * n),
    ("again id (+ 1) ($ 0)", |n| 2 * n),
    (r"again (\f -> if f 0 > 0 then f else id) (+ 1) ($ 0)", |n| 2 * n),
    ("let add = last (turns id (+)) 1 in sum (map add ones)", |n| 2 * n),
    ("sum (map (last (turns id id)) ones)", |n| n),
];

/// These do more than a fixed amount of work for each element.
const SUPERLINEAR: &[Case] = &[
    ("total (sort (reverse xs))", triangle),
    ("total (sortBy (flip compare) xs) + total (sortOn negate xs)", |n| 2 * triangle(n)),
    ("total (nub xs)", triangle),
    ("total (nubBy (==) ones)", |_| 1),
    ("total (map length (inits xs))", triangle),
    ("size (take n (subsequences xs)) + total (map head (take n (permutations ones)))", |n| 2 * n),
];

/// The default machine and the tuned one come first.
const MACHINES: [&str; 8] = [
    "",
    TUNED,
    "abstraction=primed",
    "abstraction=kiselyov",
    "abstraction=ski",
    "rom=tuned microcode=tuned abstraction=turner",
    "rom=tuned microcode=tuned abstraction=kiselyov",
    "rom=tuned microcode=tuned abstraction=ski",
];

/// How many times larger the measures of a run are for n = 100 than for n = 10.
#[derive(Debug)]
struct Growth {
    /// Without the collector's, which come in lumps.
    cycles: f64,
    indirections: f64,
    cells: f64,
}

/// Checks the values of a case, and measures it with no collection and with some.
fn growths((expression, value): Case, machine: &str) -> [Growth; 2] {
    [(400_000, false), (200, true)].map(|(heap, collects)| {
        let machine = format!("word=32 ram=900000 heap={heap} max_heap=400000 {machine}");
        let system = load(HELPERS, Some(&format!("often ({expression})")), &machine);
        let [small, large] = [10, 100].map(|n: u8| {
            let report = system.clone().run_on(&[n]);
            let expected = value(n.into()).to_string();
            assert_eq!(report.value, Some(expected), "{expression}, {machine}: {:?}", report.error);
            report
        });
        assert_eq!(large.measures.heap.collections > 0, collects, "{expression}, {machine}");
        let ratio = |measure: fn(&Report) -> u64| measure(&large) as f64 / measure(&small) as f64;
        Growth {
            cycles: ratio(|report| report.cycles() - report.measures.cycles.by_category["gc"]),
            indirections: ratio(|report| report.measures.counts["I"]),
            cells: ratio(|report| report.measures.heap.allocated),
        }
    })
}

/// A chain that grew at each turn would be walked about 100 times as often.
fn assert_linear(case: Case, machine: &str) {
    for growth in growths(case, machine) {
        assert!(growth.cycles < 12.0 && growth.indirections < 20.0, "{}, {machine}: {growth:?}", case.0);
    }
}

/// Runs each case on the first two machines, and on one of the others in turn.
fn assert_all_linear(cases: &[Case]) {
    for (&case, other) in cases.iter().zip(MACHINES[2..].iter().cycle()) {
        for machine in [MACHINES[0], MACHINES[1], other] {
            assert_linear(case, machine);
        }
    }
}

#[test]
fn the_folds_and_scans_of_the_prelude_are_linear() {
    assert_all_linear(FOLDS);
}

#[test]
fn the_other_list_functions_of_the_prelude_are_linear() {
    assert_all_linear(LISTS);
}

#[test]
fn loops_that_hand_a_value_on_are_linear_under_every_abstraction() {
    for &case in LOOPS {
        for machine in MACHINES {
            assert_linear(case, machine);
        }
    }
}

#[test]
fn slower_algorithms_walk_indirections_in_proportion_to_their_work() {
    for &case in SUPERLINEAR {
        for machine in &MACHINES[..2] {
            for growth in growths(case, machine) {
                let in_proportion =
                    growth.cycles < 1.2 * growth.cells && growth.indirections < 2.0 * growth.cells;
                assert!(in_proportion, "{}, {machine}: {growth:?}", case.0);
            }
        }
    }
}

/// The collector has to take out every kind of indirection, evaluated or not.
#[test]
fn loops_that_leave_indirections_run_in_constant_space() {
    let loops = [
        "f n v = if n == 0 then v else f (n - 1) v",
        "f n v = if n == 0 then v else f (n - 1) (id v)",
        "f n v = if n == 0 then v else id (const (seq n (f (n - 1) v)) n)",
    ];
    for source in loops {
        for machine in &MACHINES[..4] {
            let report = evaluate(source, "1 + f 800 6", &format!("heap=200 {machine}"));
            assert_eq!(report.value(), Some("7"), "{source}, {machine}: {:?}", report.error);
        }
    }
}

#[test]
fn a_circle_of_any_kind_of_indirection_is_reported() {
    let circles = [
        "let y = id y in y",
        "let y = const y 0 in y",
        "let { a = if True then b else 0; b = seq 0 c; c = id b } in a",
        "let f n = let y = id (const (if n > 0 then y else 0) n) in y in f 1",
    ];
    for expression in circles {
        for machine in &MACHINES[..2] {
            let report = evaluate("", expression, &format!("max_cycles=3000000 {machine}"));
            let is_reported = report.error().is_some_and(|error| error.contains("depends on itself"));
            assert!(is_reported, "{expression}, {machine}: {:?}", report.error);
        }
    }
}
