//! A map of the heap, darker where more cells are in use.

use ratatui::layout::Size;

use super::lines::{Lines, line};
use super::picture::Picture;
use crate::machine::registers::Register;
use crate::text::grouped;
use crate::tui::theme;

/// A longer free list is not walked to its end for every picture.
const MAX_WALKED: u32 = 1 << 21;

/// How many cells are free, among each so many.
fn on_free_list(picture: &Picture, cells: u32, each: u32) -> Vec<u32> {
    let start = picture.system.layout.heap_start;
    // A ROM that keeps the free list itself is taken to use its cells in order.
    let head = match picture.system.machine.tally().allocated {
        0 => start + 2 * picture.measures.heap.allocated.min(cells.into()) as u32,
        _ => picture.register(Register::HP0),
    };
    let mut free = vec![0; cells.div_ceil(each) as usize];
    let list = std::iter::successors(Some(head), |&cell| Some(picture.view.cell(cell)?[0]));
    for cell in
        list.take_while(|cell| (start..start + 2 * cells).contains(cell)).take(cells.min(MAX_WALKED) as usize)
    {
        free[((cell - start) / 2 / each) as usize] += 1;
    }
    free
}

pub fn pane(picture: &Picture, size: Size) -> (String, Lines) {
    let layout = picture.system.layout;
    let in_use = picture.system.model().heap_use(layout, picture.view).map(|heap| heap.used);
    let cells = picture.system.heap_cells();
    if cells == 0 || size.width == 0 || size.height < 2 {
        return (format!("heap: {} cells", grouped(cells)), Lines::new());
    }
    let places = u32::from(size.width) * u32::from(size.height - 1);
    let each = cells.div_ceil(places);
    let free = match in_use {
        Some(used) => (0..cells)
            .step_by(each as usize)
            .map(|first| cells.min(first + each).saturating_sub(first.max(used)))
            .collect(),
        None => on_free_list(picture, cells, each),
    };
    let total: u32 = free.iter().sum();
    let shade = |(&free, first): (&u32, u32)| {
        let size = each.min(cells - first);
        ['·', '░', '▒', '▓', '█'][if free == 0 {
            4
        } else {
            (3 * u64::from(size.saturating_sub(free))).div_ceil(size.into()) as usize
        }]
    };
    let map: Vec<char> = free.iter().zip((0..).step_by(each as usize)).map(shade).collect();
    let mut lines: Lines =
        map.chunks(size.width.into()).map(|row| line(String::from_iter(row), theme::PLAIN)).collect();
    lines.push(line(format!("█ used · free; {} cells each", grouped(each)), theme::FAINT));
    let bound = if total == MAX_WALKED && cells > MAX_WALKED { "over " } else { "" };
    (format!("heap: {bound}{} of {} free", grouped(total), grouped(cells)), lines)
}
