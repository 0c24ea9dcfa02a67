//! Semaphores, priorities, and processes that go wrong.

use super::language::{errors, run};

/// All wait at a gate, and then each adds 1 by way of a local.
fn crowd(size: usize, update: &str) -> String {
    format!(
        "n = 0; gate = []; mutex = record [ count: 1, queue: ]
        procedure add() local old; P(gate); {update} end
        for (i = 1; i <= {size}; i += 1) all[i] = create(add)
        for (i in all) V(gate)
        for (i in all) join(all[i])
        write(n)"
    )
}

#[test]
fn a_thousand_processes_on_one_semaphore_lose_no_update() {
    let program = crowd(1000, "P(mutex); old = n; pause(); n = old + 1; V(mutex)");
    for quantum in ["2", "13", "1000"] {
        assert_eq!(run(&program, &["--quantum", quantum]).ok(), "1000");
    }
}

#[test]
fn preemption_alone_loses_updates_unless_there_is_a_semaphore() {
    let total = |update: &str| -> u32 {
        let program = crowd(20, &format!("for (old = 0; old < 10; old += 1) {{ {update} }}"));
        run(program, &["--quantum", "3"]).ok().parse().unwrap()
    };
    assert!(total("n += 1") < 200);
    assert_eq!(total("P(mutex); n += 1; V(mutex)"), 200);
}

/// They wait 1, 8, 16, 32 and 127 turns.
#[test]
fn priorities_give_shares_and_nobody_starves() {
    let program = "
        gate = []; done = []
        procedure spin() local n = 0; P(gate); while (1) if ((n += 1) == 2032) V(done) else pause() end
        priorities = [2000000000, '1', 0, -1.5, -2000000000]
        for (i in priorities) Processes[all[i] = create(spin)].priority = priorities[i]
        Processes[create(procedure () local i, s = '' P(done); for (i in all) s ||= all[i].n || ' '; write(s); V(over) end)].priority = 99
        over = []; for (i in all) V(gate); P(over)";
    let output = run(program, &[]).ok();
    let turns: Vec<u32> = output.split_whitespace().map(|count| count.parse().unwrap()).collect();
    assert_eq!(turns.len(), 5);
    for (turns, wait) in turns.into_iter().zip([1, 8, 16, 32, 127]) {
        assert!(turns.abs_diff(2032 / wait) <= 2, "{output}");
    }
}

#[test]
fn a_process_that_never_pauses_holds_up_no_other() {
    let program = "
        Processes[create(procedure () while (1) ; end)].priority = 3
        procedure breed() create(breed) end; breed()
        p = create(procedure () local n = 0; while (n < 9) n += 1 end); Processes[p].priority = -1
        join(p); write(p.n)";
    assert_eq!(run(program, &["--quantum", "50", "--max-cycles", "200000000"]).ok(), "9");
}

#[test]
fn the_next_item_finds_a_new_server_started() {
    let program = "
        server = create(procedure () local mutex = ['count': 1]; P(server) end)
        write(server.mutex.count)";
    assert_eq!(run(program, &[]).ok(), "1");
}

#[test]
fn a_signal_to_a_process_that_is_killed_before_it_runs_goes_to_the_next() {
    let program = "
        s = []; procedure wait(name) P(s); write(name) end
        a = create(wait, 'a'); b = create(wait, 'b'); c = create(wait, 'c')
        V(s); kill(a); join(b); V(s); kill(c); write(s.count)";
    assert_eq!(run(program, &[]).ok(), "b1");
}

#[test]
fn queues_that_are_tampered_with_hang_nothing() {
    let tamperings = [
        "s.queue = 5",
        "s.queue = s",
        "remove(s, 'queue')",
        "remove(s, 'count'); s.count = -4",
        "s.queue = Processes[c]",
        "s.queue = Processes[Input]",
        "Processes[a].queue = Processes[a]",
        "Processes[c].queue = Processes[a]",
        "Processes[b].queue = 'text'",
        "Processes[a].join = Processes[b]",
        "Processes[j].queue = Processes[j]",
        "other.queue = s.queue; V(other)",
        "Processes[a].process = 1; Processes[b].priority = []; remove(Processes, c)",
    ];
    let mut program = "procedure wait() P(s) end; before = size(Processes)\n".to_string();
    for tampering in tamperings {
        program += &format!(
            "s = []; a = create(wait); b = create(wait); c = create(wait); j = create('join(a)')
            {tampering}; d = create(wait)
            kill(b); V(s); V(s); pause(); kill(a); kill(c); kill(d); kill(j)
            s.count = 0; e = create(wait)
            V(s); join(e); write(size(Processes) - before)\n"
        );
    }
    assert_eq!(run(program, &["--max-cycles", "100000000"]).ok(), "0".repeat(tamperings.len()));
}

#[test]
fn a_deadlock_says_who_waits_for_what_and_abandons_the_item() {
    let program = "left = ['count': 1]; right = ['count': 1]
        procedure east() P(left); pause(); P(right) end
        procedure west() P(right); pause(); P(left) end
        e = create(east); w = create(west)
        join(e); write('never')
        V(right); join(e); write('freed')";
    let outcome = run(program, &[]);
    assert_eq!(outcome.stdout, "freed");
    let phrases = [
        "deadlock",
        "the program, in (top level) (a.ez:5), waits for the end of process",
        "of east, in east (a.ez:2), waits on the semaphore \"right\"",
        "of west, in west (a.ez:3), waits on the semaphore \"left\"",
    ];
    outcome.fails(1, &phrases);
}

#[test]
fn an_error_in_one_process_ends_only_that_one() {
    let program = "
        procedure share(n) local result; pause(); result = 12 / n end
        for (i = -1; i <= 1; i += 1) all[i] = create(share, i)
        for (i in all) { join(all[i]); write(image(all[i].result), ' ') }";
    let outcome = run(program, &[]);
    assert!(matches!(errors(&outcome)[..], [error] if error.contains("in share (a.ez:2)")));
    assert_eq!(outcome.ok(), "-12 void 12 ");
}

#[test]
fn a_program_can_be_its_own_command_interpreter() {
    let program = "
        procedure next() P(Input.full); command = Input.line | 'V(over); die()'; V(Input.empty); return command end
        over = []; create(procedure () while (1) join(create(next())) end); P(over)";
    let folder = crate::Folder::default();
    let outcome =
        folder.write("a.ez", program).rbeth_on("x = 6\n1 / 0\n+*\nwrite(x * 7)\n", &["run", "a.ez"]);
    assert_eq!(errors(&outcome).len(), 1, "{}", outcome.stderr);
    assert_eq!(outcome.ok(), "42");
}
