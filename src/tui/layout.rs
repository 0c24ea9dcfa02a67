//! Which pane goes where. A small terminal has four views, and a large one shows them at once.

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Color;

use super::app::App;
use super::panes::{self, Pane, Picture, bars, datapath};
use super::tab::Tab;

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

fn view(tab: Tab, area: Rect, with_summary: bool) -> Vec<(Pane, Rect)> {
    let with_stack = |area| columns(area, [Fill(1), Length(STACK_WIDTH.max(area.width / 4))]);
    match tab {
        Tab::Datapath => {
            let summary = if with_summary { 4 } else { 0 };
            let [top, middle, bottom] = rows(area, [Fill(1), Length(datapath::HEIGHT), Length(summary)]);
            let [left, right] = columns(middle, [Length(datapath::WIDTH), Fill(1)]);
            vec![
                (Pane::Microcode, top),
                (Pane::Datapath, left),
                (Pane::Stack, right),
                (Pane::Summary, bottom),
            ]
        }
        Tab::Model => {
            let [top, bottom] = rows(area, [Fill(1), Length(2)]);
            let [left, right] = with_stack(top);
            vec![(Pane::Model, left), (Pane::Stack, right), (Pane::Microcode, bottom)]
        }
        Tab::Rom => {
            let [top, bottom] = rows(area, [Fill(1), Length(7)]);
            let [left, right] = with_stack(top);
            vec![(Pane::Rom, left), (Pane::Stack, right), (Pane::Registers, bottom)]
        }
        Tab::Memory => {
            let [left, right] = columns(area, [Fill(4), Fill(3)]);
            let [heap, console] = rows(right, [Fill(1), Fill(2)]);
            vec![(Pane::Memory, left), (Pane::Heap, heap), (Pane::Console, console)]
        }
    }
}

fn arrange(tab: Tab, area: Rect) -> Vec<(Pane, Rect)> {
    let wide = area.width >= WIDE;
    let tall = area.height + bars::HEIGHT >= TALL;
    let [left, right] = columns(area, [Length(80.max(area.width / 2)), Fill(1)]);
    match (wide, tall) {
        (false, false) => view(tab, area, true),
        (true, false) => match tab {
            Tab::Rom => [view(Tab::Datapath, left, true), vec![(Pane::Rom, right)]].concat(),
            Tab::Memory => [view(tab, left, true), vec![(Pane::Model, right)]].concat(),
            _ => [view(Tab::Datapath, left, false), vec![(Pane::Model, right)]].concat(),
        },
        (false, true) => {
            let [top, bottom] = rows(area, [Length(area.height / 2), Fill(1)]);
            match tab {
                Tab::Rom | Tab::Memory => [view(Tab::Datapath, top, true), view(tab, bottom, true)].concat(),
                _ => [view(Tab::Datapath, top, false), vec![(Pane::Model, bottom)]].concat(),
            }
        }
        (true, true) => {
            let [microcode, middle, registers] = rows(left, [Fill(1), Fill(2), Length(7)]);
            let [inner, stack] = columns(middle, [Length(datapath::WIDTH), Fill(1)]);
            let [drawing, rom] = rows(inner, [Length(datapath::HEIGHT), Fill(1)]);
            let [model, memory, heap, console] = rows(right, [Fill(4), Fill(2), Length(4), Fill(1)]);
            vec![
                (Pane::Microcode, microcode),
                (Pane::Datapath, drawing),
                (Pane::Stack, stack),
                (Pane::Rom, rom),
                (Pane::Registers, registers),
                (Pane::Model, model),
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
    for (pane, area) in arrange(app.tab, body) {
        panes::draw(pane, &picture, area, buffer);
    }
    let cursor = bars::footer(&picture, status, below, buffer);
    let popup_scroll = panes::popup::draw(app, area, buffer);
    if !app.colour {
        remove_colour(buffer);
    }
    if let Some(position) = cursor {
        frame.set_cursor_position(position);
    }
    app.popup_scroll = popup_scroll;
}

fn remove_colour(buffer: &mut Buffer) {
    buffer.content.iter_mut().for_each(|cell| cell.fg = Color::Reset);
}
