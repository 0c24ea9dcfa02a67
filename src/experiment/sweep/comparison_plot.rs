//! A comparison as SVG: bars for each group on a log scale, or a line for each name against an axis.

use indexmap::{IndexMap, IndexSet};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::comparison::{Comparison, Contest, ratio};
use super::plot::{self, Area, Drawn, FONT, colour, label, line_colour, short};
use crate::text::{Diagnostic, Result};

const MAX_NAMES: usize = 16;
const MAX_GROUPS: usize = 48;
const WIDTH: i32 = 960;
/// Of a panel, with its title and its labels.
const HEIGHT: i32 = 300;
const LEFT: i32 = 60;
const RIGHT: i32 = WIDTH - 15;
const LEGEND_ROW: i32 = 22;
/// So many bars and gaps fit across a panel.
const SLOTS: usize = 64;
const GRID: RGBColor = RGBColor(225, 225, 225);

struct Panel {
    title: String,
    columns: Vec<Column>,
    has_lines: bool,
    /// How a bar's height is written.
    written: fn(f64) -> String,
}

#[derive(Clone)]
struct Column {
    label: String,
    /// One for each name.
    heights: Vec<Option<f64>>,
}

/// The position of the axis to plot against, if one is named.
pub fn check(axes: &[String], groups: usize, names: usize, against: Option<&str>) -> Result<Option<usize>> {
    if groups > MAX_GROUPS || names > MAX_NAMES {
        let message = format!("a plot has room for {MAX_GROUPS} groups of {MAX_NAMES} names");
        return Err(Diagnostic::new(message).help("use the same names in each group, or split the sweep"));
    }
    against.map(|_| plot::check(axes, 0, against)).transpose()
}

pub fn plot(comparison: &Comparison, against: Option<&str>, shown: &[String]) -> Result<String> {
    let groups: IndexSet<&str> = comparison.contests.iter().map(|contest| contest.group).collect();
    let axis = check(comparison.axes, groups.len(), comparison.names.len(), against)?;
    let mut figures = Vec::from_iter(shown.iter().map(|path| (path.as_str(), path.as_str())));
    if shown.is_empty() {
        figures.push(comparison.time());
    }
    let mut panels = Vec::new();
    for (path, unit) in figures {
        match axis {
            Some(axis) => panels.push(lines(comparison, axis, path, unit)),
            None => panels.extend(bars(comparison, path, unit, shown.is_empty())),
        }
    }
    let mut svg = String::new();
    draw(comparison, &panels, &mut svg)
        .map_err(|cause| Diagnostic::new(format!("cannot draw the plot: {cause}")))?;
    Ok(svg)
}

/// The contests at the first value of each axis but the `free` one, and the words that say so.
fn at_first<'a>(comparison: &'a Comparison, free: Option<usize>) -> (Vec<&'a Contest<'a>>, String) {
    let first = &comparison.contests[0].place;
    let fixed = || (0..first.len()).filter(|&axis| Some(axis) != free);
    let contests = comparison.contests.iter().filter(|it| fixed().all(|axis| it.place[axis] == first[axis]));
    let words = fixed().map(|axis| format!(", {} {}", comparison.axes[axis], first[axis]));
    (contests.collect(), words.collect())
}

fn bars(comparison: &Comparison, path: &str, unit: &str, is_relative: bool) -> Vec<Panel> {
    let (contests, place) = at_first(comparison, None);
    let column = |contest: &Contest| {
        let height = |name: &&str| {
            if is_relative { comparison.relative(contest, name, path) } else { contest.figure(name, path) }
        };
        Column { label: contest.group.into(), heights: comparison.names.iter().map(height).collect() }
    };
    let columns = Vec::from_iter(contests.into_iter().map(column));
    let base = if is_relative { format!(" over those of {}", comparison.names[0]) } else { String::new() };
    let panel = |columns: &[Column]| Panel {
        title: format!("{unit}{base}{place}"),
        columns: columns.to_vec(),
        has_lines: false,
        written: if is_relative { ratio } else { rounded },
    };
    columns.chunks(SLOTS / (comparison.names.len() + 1)).map(panel).collect()
}

/// Each name's figure over its own at the axis's first value, as a geometric mean of the groups.
fn lines(comparison: &Comparison, axis: usize, path: &str, unit: &str) -> Panel {
    let (contests, place) = at_first(comparison, Some(axis));
    let mut by_value = IndexMap::<&str, IndexMap<&str, &Contest>>::new();
    for contest in contests {
        by_value.entry(&contest.place[axis]).or_default().insert(contest.group, contest);
    }
    let first = &by_value[0];
    let mean = |contests: &IndexMap<&str, &Contest>, name: &str| {
        let figure = |contests: &IndexMap<&str, &Contest>, group: &str| {
            contests.get(group)?.figure(name, path).filter(|&figure| figure > 0.0)
        };
        let log = |group: &&str| Some((figure(contests, group)? / figure(first, group)?).ln());
        // A mean of fewer groups than at the first value would not compare with it.
        let groups = first.keys().filter(|group| figure(first, group).is_some());
        let logs = groups.map(log).collect::<Option<Vec<f64>>>().filter(|logs| !logs.is_empty())?;
        Some((logs.iter().sum::<f64>() / logs.len() as f64).exp())
    };
    let column = |(value, contests): (&&str, &IndexMap<&str, &Contest>)| Column {
        label: (*value).into(),
        heights: comparison.names.iter().map(|name| mean(contests, name)).collect(),
    };
    let mut columns = Vec::from_iter(by_value.iter().map(column));
    let key = &comparison.axes[axis];
    let title =
        format!("{unit} against {key}, over each one's at {}{place}; geometric mean", columns[0].label);
    let number = |column: &Column| column.label.parse().unwrap_or(f64::INFINITY);
    columns.sort_by(|a, b| number(a).total_cmp(&number(b)));
    Panel { title, columns, has_lines: true, written: ratio }
}

/// To two digits, as `1.2M`.
fn rounded(number: f64) -> String {
    short(format!("{number:.1e}").parse().unwrap_or(number))
}

fn name_colour(number: usize) -> RGBColor {
    if number < MAX_NAMES / 2 { colour(number) } else { line_colour(number) }
}

fn write(area: &Area, text: &str, at: (i32, i32), size: u32, anchor: HPos) -> Drawn {
    area.draw(&Text::new(text, at, TextStyle::from((FONT.0, size)).pos(Pos::new(anchor, VPos::Center))))
}

fn draw(comparison: &Comparison, panels: &[Panel], svg: &mut String) -> Drawn {
    let mut entries = Vec::from_iter(
        (0..).zip(&comparison.names).map(|(number, name)| (Some(name_colour(number)), label(name, 60))),
    );
    if comparison.failures > 0 {
        entries.push((None, format!("failed, and left out: {} of the points", comparison.failures)));
    }
    if comparison.contests.iter().any(Contest::is_disputed) {
        entries.push((None, "the answers differ".into()));
    }
    let mut legend = Vec::new();
    let (mut x, mut y) = (LEFT, LEGEND_ROW / 2 + 4);
    for (colour, text) in entries {
        let length = 7 * text.chars().count() as i32 + 24;
        if x + length > WIDTH {
            (x, y) = (LEFT, y + LEGEND_ROW);
        }
        legend.push((x, y, colour, text));
        x += length;
    }
    let top = y + LEGEND_ROW / 2;
    let size = (WIDTH as u32, (top + HEIGHT * panels.len() as i32) as u32);
    let root = SVGBackend::with_string(svg, size).into_drawing_area();
    root.fill(&WHITE)?;
    for (x, y, colour, text) in legend {
        if let Some(colour) = colour {
            root.draw(&Rectangle::new([(x, y - 6), (x + 12, y + 6)], colour.filled()))?;
        }
        write(&root, &text, (x + 16, y), FONT.1, HPos::Left)?;
    }
    for (panel, area) in panels.iter().zip(root.margin(top, 0, 0, 0).split_evenly((panels.len(), 1))) {
        panel.draw(&area)?;
    }
    root.present()
}

/// The vertical axis of a panel.
struct Scale {
    is_log: bool,
    low: f64,
    high: f64,
    ticks: Vec<f64>,
}

impl Scale {
    const TOP: i32 = 45;
    const BOTTOM: i32 = HEIGHT - 30;

    fn log(least: f64, most: f64) -> Self {
        // The shortest bar keeps some height.
        let low = least / 2.0;
        let high = 10f64.powf(most.log10().ceil()).min(most * 2.0);
        let powers = low.log10().ceil() as i32..=high.log10().floor() as i32;
        Self { is_log: true, low, high, ticks: powers.map(|power| 10f64.powi(power)).collect() }
    }

    fn linear(least: f64, most: f64) -> Self {
        let span = (most - least).max(0.01);
        let unit = 10f64.powf((span / 2.0).log10().floor());
        let step = if span / unit > 10.0 { 2.0 * unit } else { unit };
        let first = (least / step).floor();
        let last = (most / step).ceil().max(first + 1.0);
        let ticks = (first as i64..=last as i64).map(|tick| tick as f64 * step).collect();
        Self { is_log: false, low: first * step, high: last * step, ticks }
    }

    fn y(&self, height: f64) -> i32 {
        let along = |value: f64| if self.is_log { value.max(self.low).ln() } else { value };
        let share = (along(height) - along(self.low)) / (along(self.high) - along(self.low));
        Self::BOTTOM - (share * f64::from(Self::BOTTOM - Self::TOP)).round() as i32
    }
}

impl Panel {
    fn scale(&self) -> Scale {
        let heights = self.columns.iter().flat_map(|column| &column.heights).flatten().copied();
        let heights = heights.filter(|&height| height > 0.0);
        let least = heights.clone().reduce(f64::min).unwrap_or(1.0);
        let most = heights.fold(least, f64::max);
        if self.has_lines { Scale::linear(least, most) } else { Scale::log(least, most) }
    }

    fn column_width(&self) -> f64 {
        f64::from(RIGHT - LEFT) / self.columns.len() as f64
    }

    fn middle(&self, column: usize) -> f64 {
        f64::from(LEFT) + self.column_width() * (column as f64 + 0.5)
    }

    fn draw(&self, area: &Area) -> Drawn {
        let scale = self.scale();
        write(area, &label(&self.title, 110), (LEFT, 16), 17, HPos::Left)?;
        for &tick in &scale.ticks {
            let y = scale.y(tick);
            area.draw(&PathElement::new([(LEFT, y), (RIGHT, y)], GRID))?;
            write(area, &short(tick), (LEFT - 6, y), FONT.1, HPos::Right)?;
        }
        let stride = if self.has_lines { self.columns.len().div_ceil(12) } else { 1 };
        let room = (self.column_width() * stride as f64 / 7.0) as usize;
        for (number, column) in self.columns.iter().enumerate().step_by(stride) {
            let at = (self.middle(number) as i32, Scale::BOTTOM + 14);
            write(area, &label(&column.label, room), at, 16, HPos::Center)?;
        }
        if self.has_lines { self.draw_lines(area, &scale) } else { self.draw_bars(area, &scale) }
    }

    fn draw_bars(&self, area: &Area, scale: &Scale) -> Drawn {
        for (place, column) in self.columns.iter().enumerate() {
            let names = column.heights.len() as f64;
            let width = (self.column_width() / (names + 1.0)).min(50.0);
            for (number, height) in column.heights.iter().enumerate() {
                let Some(height) = *height else { continue };
                let left = self.middle(place) + width * (number as f64 - names / 2.0);
                let y = scale.y(height);
                let corners = [(left as i32, y), ((left + width) as i32 - 1, Scale::BOTTOM)];
                area.draw(&Rectangle::new(corners, name_colour(number).filled()))?;
                // Upright, so that neighbours of one height do not run together.
                let font = (FONT.0, 12).into_font().transform(FontTransform::Rotate270);
                let style = TextStyle::from(font).pos(Pos::new(HPos::Left, VPos::Center));
                area.draw(&Text::new((self.written)(height), ((left + width / 2.0) as i32, y - 3), style))?;
            }
        }
        Ok(())
    }

    fn draw_lines(&self, area: &Area, scale: &Scale) -> Drawn {
        for number in 0..self.columns[0].heights.len() {
            let point = |(place, column): (usize, &Column)| {
                Some((self.middle(place) as i32, scale.y(column.heights[number]?)))
            };
            let points = Vec::from_iter(self.columns.iter().enumerate().filter_map(point));
            area.draw(&PathElement::new(points.clone(), name_colour(number).stroke_width(2)))?;
            for &at in points.iter().filter(|_| points.len() <= 20) {
                area.draw(&Circle::new(at, 3, name_colour(number).filled()))?;
            }
        }
        Ok(())
    }
}
