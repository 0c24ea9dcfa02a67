use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use insta::assert_snapshot;
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::style::Color;

use super::app::App;
use super::events::pressed;
use super::key::Key;
use super::layout;
use crate::system::{Program, System};
use crate::testing::{FIB, debugger, load, load_assembly, settings};
use crate::text::Source;

const ECHO: &str = include_str!("../../tests/cases/asm/echo.s");

fn press(app: &mut App, keys: &str) {
    for c in keys.chars() {
        app.press(match c {
            '\n' => Key::Enter,
            '↑' => Key::Up,
            '↓' => Key::Down,
            _ => Key::Char(c),
        });
        while app.patience().is_some() {
            app.work();
        }
    }
}

fn after(system: System, keys: &str) -> App {
    let mut app = App::new(debugger(system), true);
    press(&mut app, keys);
    app
}

fn screen(app: &mut App, width: u16, height: u16) -> TestBackend {
    let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
    terminal.draw(|frame| layout::draw(app, frame)).unwrap();
    terminal.backend().clone()
}

fn cycle(app: &App) -> u64 {
    app.debugger.timeline.system.machine.tally().total
}

#[test]
fn the_rom_pane_shows_lines_of_c() {
    let program = Program::assembly(Source::new("fib.c", include_str!("../../programs/c/fib.c")));
    let system = System::new(&program, &settings("")).unwrap();
    let shown = screen(&mut after(system, ":break fib\nc3i"), 80, 24).to_string();
    for text in ["ROM: fib+2, fib.c:", "return n < 2 ? 1 : fib(n - 1) + fib(n - 2);", "jsub    c.fib", "▶"]
    {
        assert!(shown.contains(text), "`{text}` is not in:\n{shown}");
    }
}

#[test]
fn panes() {
    let fib = |machine| load(FIB, None, &format!("rom=paper {machine}"));
    let shared = || load("twice f x = f (f x)\nloop = K loop", Some("S K loop (twice I 1)"), "rom=paper");
    let cases = [
        ("datapath", fib(""), "rsssss", (80, 24)),
        ("spill", fib("stack=4 word=32 heap=3000"), ":break spill\nccS", (80, 24)),
        ("graph", fib(""), "2rssssssss", (80, 24)),
        ("sharing", shared(), "2rr", (80, 24)),
        ("rom", fib(""), ":break +\nc3ii", (80, 24)),
        ("memory", fib("heap=2000"), "g50000\n4", (80, 24)),
        ("console", load_assembly(ECHO, ""), "4chi; there\n", (80, 24)),
        ("fault", load("", Some("1 + K"), "rom=paper"), "c", (80, 24)),
        ("data", load("", Some("zipWith (,) [1, -2] \"ab\" == []"), ""), ":break case\nc2", (80, 24)),
        ("help", fib(""), "?", (80, 24)),
        ("large", fib("heap=2000"), "g5000\nrs", (160, 50)),
    ];
    for (name, system, keys, (width, height)) in cases {
        assert_snapshot!(name, screen(&mut after(system, keys), width, height));
    }
}

#[test]
fn any_size_can_be_drawn() {
    for keys in ["r", "2r?", "3:a long command", "4:state\n↓", ":memory FFFF\n↓↓", "c2↑↑3↑↑"] {
        let mut app = after(load(FIB, Some("fib 3"), "rom=paper stack=2 heap=200"), keys);
        for width in [0, 1, 2, 3, 7, 30, 56, 80, 120, 300] {
            for height in [0, 1, 2, 3, 4, 5, 9, 15, 24, 40, 90] {
                assert_eq!(screen(&mut app, width, height).buffer().area.area(), u32::from(width * height));
            }
        }
    }
}

#[test]
fn every_step_of_a_run_can_be_drawn() {
    for machine in ["rom=paper stack=2 heap=40", "rom=software word=32 heap=12 ram=999"] {
        let mut app = after(load(FIB, Some("K (fib 1) (S K) + I 2"), machine), "");
        while app.debugger.timeline.preview().is_ok() {
            assert!(
                screen(&mut app, 120, 40)
                    .to_string()
                    .contains(&format!("cycle {} ", crate::text::grouped(cycle(&app))))
            );
            press(&mut app, if machine.contains("software") { "i" } else { "s" });
        }
    }
}

#[test]
fn one_press_steps_once_even_on_a_breakpoint() {
    let mut app = after(load("", Some("S K K 7"), "rom=paper"), "rb");
    assert_eq!(cycle(&app), 11);
    let release = KeyEvent::new_with_kind(KeyCode::Char('s'), KeyModifiers::NONE, KeyEventKind::Release);
    assert_eq!(pressed(release), None);
    assert_eq!(cycle(&app), 11);
    press(&mut app, "s");
    assert_eq!(cycle(&app), 12);
    press(&mut app, "ssC");
    assert_eq!(cycle(&app), 11);
}

#[test]
fn the_command_line_has_a_history() {
    // After the two pushes of redex, a traversal is a step of 1 cycle and a step of 2.
    let app = after(load("", Some("S K K 7"), "rom=paper"), ":step 2\n:breaks\n:↑↑\n");
    assert_eq!(cycle(&app), 5);
}

#[test]
fn a_run_that_never_ends_can_be_paused() {
    let mut app = after(load_assembly("again: jpa again", ""), "");
    app.press(Key::Char('c'));
    assert!(app.activity().is_some());
    press(&mut app, " ");
    assert!(app.activity().is_none() && cycle(&app) > 0);
}

#[test]
fn no_color_leaves_no_colour() {
    let mut app = after(load(FIB, None, "rom=paper"), "rs");
    let coloured =
        |app: &mut App| screen(app, 80, 24).buffer().content.iter().any(|cell| cell.fg != Color::Reset);
    assert!(coloured(&mut app));
    app.colour = false;
    assert!(!coloured(&mut app));
}
