//! Which pane goes where. A small terminal has four views, and a large one shows them at once.

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Color;

use super::app::App;
use super::panes::{self, Pane, Picture, bars, datapath};

pub const VIEWS: [&str; 4] = ["datapath", "graph", "ROM", "memory"];

/// From this width there is room for a second view, and from this height for a second row.
const WIDE: u16 = 120;
const TALL: u16 = 40;
const STACK_WIDTH: u16 = 24;

fn rows<const N: usize>(area: Rect, heights: [Constraint; N]) -> [Rect; N] {
    Layout::vertical(heights).areas(area)
}

fn columns<const N: usize>(area: Rect, widths: [Constraint; N]) -> [Rect; N] {
    Layout::horizontal(widths).spacing(1).areas(area)
}

fn view(number: usize, area: Rect, with_term: bool) -> Vec<(Pane, Rect)> {
    let with_stack = |area| columns(area, [Fill(1), Length(STACK_WIDTH.max(area.width / 4))]);
    match number {
        0 => {
            let term = if with_term { 4 } else { 0 };
            let [top, middle, bottom] = rows(area, [Fill(1), Length(datapath::HEIGHT), Length(term)]);
            let [left, right] = columns(middle, [Length(datapath::WIDTH), Fill(1)]);
            vec![(Pane::Microcode, top), (Pane::Datapath, left), (Pane::Stack, right), (Pane::Term, bottom)]
        }
        1 => {
            let [top, bottom] = rows(area, [Fill(1), Length(2)]);
            let [left, right] = with_stack(top);
            vec![(Pane::Graph, left), (Pane::Stack, right), (Pane::Microcode, bottom)]
        }
        2 => {
            let [top, bottom] = rows(area, [Fill(1), Length(7)]);
            let [left, right] = with_stack(top);
            vec![(Pane::Rom, left), (Pane::Stack, right), (Pane::Registers, bottom)]
        }
        _ => {
            let [left, right] = columns(area, [Fill(4), Fill(3)]);
            let [heap, console] = rows(right, [Fill(1), Fill(2)]);
            vec![(Pane::Memory, left), (Pane::Heap, heap), (Pane::Console, console)]
        }
    }
}

fn arrange(number: usize, area: Rect) -> Vec<(Pane, Rect)> {
    let (wide, tall) = (area.width >= WIDE, area.height + bars::HEIGHT >= TALL);
    let [left, right] = columns(area, [Length(80.max(area.width / 2)), Fill(1)]);
    match (wide, tall) {
        (false, false) => view(number, area, true),
        (true, false) => {
            let beside = if number == 2 { Pane::Rom } else { Pane::Graph };
            let first = if number == 3 { view(3, left, true) } else { view(0, left, number == 2) };
            [first, vec![(beside, right)]].concat()
        }
        (false, true) => {
            let [top, bottom] = rows(area, [Length(area.height / 2), Fill(1)]);
            let below = if number < 2 { vec![(Pane::Graph, bottom)] } else { view(number, bottom, true) };
            [view(0, top, number >= 2), below].concat()
        }
        (true, true) => {
            let [microcode, middle, registers] = rows(left, [Fill(1), Fill(2), Length(7)]);
            let [inner, stack] = columns(middle, [Length(datapath::WIDTH), Fill(1)]);
            let [drawing, rom] = rows(inner, [Length(datapath::HEIGHT), Fill(1)]);
            let [graph, memory, heap, console] = rows(right, [Fill(4), Fill(2), Length(4), Fill(1)]);
            vec![
                (Pane::Microcode, microcode),
                (Pane::Datapath, drawing),
                (Pane::Stack, stack),
                (Pane::Rom, rom),
                (Pane::Registers, registers),
                (Pane::Graph, graph),
                (Pane::Memory, memory),
                (Pane::Heap, heap),
                (Pane::Console, console),
            ]
        }
    }
}

pub fn draw(app: &mut App, frame: &mut Frame) {
    let area = frame.area();
    let scene = app.debugger.timeline.scene();
    let picture = Picture::new(app, &scene);
    let status = bars::status(&picture, area.width);
    let [header, body, below] = rows(area, [Length(1), Fill(1), Length(2 + status.len() as u16)]);
    let buffer = frame.buffer_mut();
    bars::header(&picture, header, buffer);
    for (pane, area) in arrange(app.view, body) {
        panes::draw(pane, &picture, area, buffer);
    }
    let cursor = bars::footer(&picture, status, below, buffer);
    let popup_scroll = panes::popup::draw(app, area, buffer);
    if !app.colour {
        remove_colour(buffer);
    }
    cursor.into_iter().for_each(|position| frame.set_cursor_position(position));
    app.popup_scroll = popup_scroll;
}

fn remove_colour(buffer: &mut Buffer) {
    buffer.content.iter_mut().for_each(|cell| cell.fg = Color::Reset);
}
