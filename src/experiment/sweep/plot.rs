//! A sweep as SVG: for each program, its cycles, its spill rate and its split against one axis, or
//! any other figures.

use indexmap::{IndexMap, IndexSet};
use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;

use super::{Results, Row};
use crate::text::toml::Value;
use crate::text::{Diagnostic, Result, grouped, printable};

/// Plotting against this places each value of a `microcode` or `machine` axis by the words that it fills.
const WORDS: &str = "microcode_words";
const PANEL: (u32, u32) = (340, 230);
const LEGEND_ROW: u32 = 22;
const ACROSS: usize = 4;
const MAX_PROGRAMS: usize = 48;
/// Up to so many values of an axis stand evenly spaced, each with its label.
const MAX_LABELLED: usize = 9;
pub const FONT: (&str, u32) = ("sans-serif", 14);
/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
    RGBColor(110, 110, 110),
    RGBColor(200, 190, 40),
];

pub type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;
pub type Drawn<T = ()> = std::result::Result<T, DrawingAreaErrorKind<std::io::Error>>;
/// A program's rows, by their places on the other axes.
type Series<'a> = IndexMap<usize, Vec<(f64, &'a Row)>>;

struct Figure<'a> {
    axis: &'a str,
    /// The axis's values, if they stand at 0, 1, 2 and so on.
    labels: Vec<String>,
    /// The ends of the axis, and the least room between two values.
    extent: (f64, f64, f64),
    series: IndexSet<String>,
    categories: Vec<&'a str>,
    programs: IndexMap<&'a str, Series<'a>>,
    /// The figures to draw, in place of the usual three.
    shown: &'a [String],
    in_seconds: bool,
    failures: usize,
}

pub fn colour(number: usize) -> RGBColor {
    COLOURS[number % COLOURS.len()]
}

/// Darker than any part of a bar, so that the two legends are not confused.
pub fn line_colour(number: usize) -> RGBColor {
    let (red, green, blue) = [
        (20, 20, 20),
        (200, 30, 60),
        (110, 60, 190),
        (120, 80, 20),
        (0, 90, 90),
        (150, 150, 150),
        (90, 130, 0),
        (230, 90, 190),
    ][number % 8];
    RGBColor(red, green, blue)
}

/// Users' text, fit for a label.
pub fn label(text: &str, room: usize) -> String {
    let text: Vec<char> = printable(text).chars().filter(|c| !matches!(c, '\u{FFFE}' | '\u{FFFF}')).collect();
    let cut = text.len().saturating_sub(room);
    (cut > 0).then_some(&'…').into_iter().chain(&text[cut..]).collect()
}

pub fn short(number: f64) -> String {
    let scales = [(1e9, "G"), (1e6, "M"), (1e3, "k")];
    let (scale, suffix) = scales.into_iter().find(|(scale, _)| number >= *scale).unwrap_or((1.0, ""));
    format!("{}{suffix}", format!("{:.6}", number / scale).trim_end_matches('0').trim_end_matches('.'))
}

/// The position of the axis to plot against: the one that is named, or the first.
pub fn check(axes: &[String], programs: usize, against: Option<&str>) -> Result<usize> {
    let Some(key) = against.filter(|_| programs <= MAX_PROGRAMS) else {
        let crowded = Diagnostic::new(format!("a plot has room for {MAX_PROGRAMS} programs"));
        return if programs > MAX_PROGRAMS { Err(crowded) } else { Ok(0) };
    };
    let is_wanted = |axis: &String| {
        *axis == key.replace('-', "_") || key == WORDS && matches!(axis.as_str(), "microcode" | "machine")
    };
    let position = axes.iter().position(is_wanted);
    position.ok_or_else(|| Diagnostic::new(format!("the sweep has no axis `{key}`")).suggest(key, axes))
}

pub fn plot(results: &Results, against: Option<&str>, shown: &[String]) -> Result<String> {
    let programs: IndexSet<&String> = results.rows.iter().map(|row| &row.program).collect();
    let axis = check(&results.axes, programs.len(), against)?;
    let figure = Figure { shown, ..Figure::new(results, axis, against == Some(WORDS)) };
    let mut svg = String::new();
    figure.draw(&mut svg).map_err(|cause| Diagnostic::new(format!("cannot draw the plot: {cause}")))?;
    Ok(svg)
}

impl<'a> Figure<'a> {
    fn new(results: &'a Results, axis: usize, in_words: bool) -> Self {
        let words =
            |row: &Row| Some(Value::Number(row.report.config.microcode_words as i64)).filter(|_| in_words);
        let value = |row: &Row| words(row).or_else(|| row.values.get(axis).cloned());
        let text = |row: &Row| value(row).map(|value| value.to_string()).unwrap_or_default();
        let number = |row: &Row| value(row)?.as_f64();
        let texts: IndexSet<String> = results.rows.iter().map(text).collect();
        let labelled =
            texts.len() <= MAX_LABELLED && !in_words || results.rows.iter().any(|row| number(row).is_none());
        let x = |row: &Row| {
            number(row).filter(|_| !labelled).unwrap_or(texts.get_index_of(&text(row)).unwrap_or(0) as f64)
        };
        let mut places: Vec<f64> = results.rows.iter().map(x).collect();
        places.sort_by(f64::total_cmp);
        places.dedup();
        let gap = places.windows(2).map(|pair| pair[1] - pair[0]).reduce(f64::min).unwrap_or(1.0);
        let ends = [places.first(), places.last()].map(|end| end.copied().unwrap_or(0.0));

        let (mut series, mut programs) = (IndexSet::new(), IndexMap::<_, Series>::new());
        for row in &results.rows {
            let others = results.axes.iter().zip(&row.values).enumerate().filter(|(other, _)| *other != axis);
            let name: Vec<String> = others.map(|(_, (key, value))| format!("{key} {value}")).collect();
            let points = programs
                .entry(row.program.as_str())
                .or_default()
                .entry(series.insert_full(name.join(", ")).0)
                .or_default();
            points.extend(row.report.error.is_none().then(|| (x(row), row)));
        }
        programs.values_mut().flatten().for_each(|(_, points)| points.sort_by(|a, b| a.0.total_cmp(&b.0)));
        Self {
            axis: if in_words { WORDS } else { results.axes.get(axis).map_or("", String::as_str) },
            labels: texts
                .iter()
                .filter(|_| labelled)
                .map(|text| label(text, 44 / texts.len().min(11)))
                .collect(),
            extent: (ends[0] - gap / 2.0, ends[1] + gap / 2.0, gap),
            series,
            categories: results.used_categories(),
            programs,
            shown: &[],
            failures: results.failures(),
            in_seconds: results.axes.iter().any(|axis| axis == "clock_mhz"),
        }
    }

    fn draw(&self, svg: &mut String) -> Drawn {
        let across = self.programs.len().clamp(1, ACROSS);
        let down = self.programs.len().div_ceil(across).max(1);
        let width = PANEL.0 * across.max(2) as u32;
        let legend = self.legend(width);
        let top = legend.last().map_or(0, |(_, y, ..)| *y as u32) + LEGEND_ROW;
        let stacked = if self.shown.is_empty() { 3 } else { self.shown.len() };
        let height = top + PANEL.1 * (stacked * down) as u32;
        let root = SVGBackend::with_string(svg, (width, height)).into_drawing_area();
        root.fill(&WHITE)?;
        for (x, y, colour, text) in legend {
            if let Some(colour) = colour {
                root.draw(&Rectangle::new([(x - 16, y), (x - 4, y + 12)], colour.filled()))?;
            }
            root.draw(&Text::new(text, (x, y), FONT))?;
        }
        let cells = root.margin(top, 0, 0, 0).split_evenly((down, across));
        for ((name, series), cell) in self.programs.iter().zip(cells) {
            let panels = cell.split_evenly((stacked, 1));
            for (number, (path, panel)) in self.shown.iter().zip(&panels).enumerate() {
                let title = if number == 0 { name } else { "" };
                self.lines(panel, (title, &label(path, 30)), series, |row| row.figure(path))?;
            }
            if !self.shown.is_empty() {
                continue;
            }
            let time = |row: &Row| {
                Some(if self.in_seconds { row.report.seconds } else { row.report.cycles() as f64 })
            };
            self.lines(&panels[0], (name, if self.in_seconds { "seconds" } else { "cycles" }), series, time)?;
            self.lines(&panels[1], ("", "% of accesses that spill"), series, |row| {
                Some(row.report.measures.stack.spill_rate())
            })?;
            self.bars(&panels[2], series)?;
        }
        root.present()
    }

    /// Each entry's place, colour and text.
    fn legend(&self, width: u32) -> Vec<(i32, i32, Option<RGBColor>, String)> {
        let heading = |text: &str| vec![(None, text.to_owned())];
        let entries = |names: Vec<&str>, colour: fn(usize) -> RGBColor| {
            (0..).zip(names).map(|(number, name)| (Some(colour(number)), label(name, 60))).collect()
        };
        let lines: Vec<_> = match self.series.len() {
            ..2 => Vec::new(),
            ..=8 if !self.shown.is_empty() => {
                entries(self.series.iter().map(String::as_str).collect(), line_colour)
            }
            count if !self.shown.is_empty() => {
                heading(&format!("{} lines for each program", grouped(count as u64)))
            }
            count if count > COLOURS.len() => heading(&format!(
                "{} lines for each program; the bars are the first's",
                grouped(count as u64)
            )),
            _ => [
                heading(if self.labels.is_empty() {
                    "lines, with bars for the first:"
                } else {
                    "lines, and bars from the left:"
                }),
                entries(self.series.iter().map(String::as_str).collect(), line_colour),
            ]
            .concat(),
        };
        let failed = if self.failures > 0 {
            heading(&format!("failed, and left out: {} of the points", self.failures))
        } else {
            Vec::new()
        };
        let (mut placed, mut y) = (Vec::new(), 10);
        let mut split = Vec::new();
        if self.shown.is_empty() {
            split = [heading("split:"), entries(self.categories.clone(), colour)].concat();
        }
        for row in [lines, split, failed].into_iter().filter(|row| !row.is_empty()) {
            let mut x = 20;
            for (colour, text) in row {
                let length = 7 * text.chars().count() as i32;
                if x + length > width as i32 {
                    (x, y) = (40, y + LEGEND_ROW as i32);
                }
                placed.push((x, y, colour, text));
                x += length + 28;
            }
            y += LEGEND_ROW as i32;
        }
        placed
    }

    fn chart<'c, 'b>(
        &self,
        area: &'c Area<'b>,
        (title, unit): (&str, &str),
        highest: f64,
    ) -> Drawn<Chart<'c, 'b>> {
        let mut builder = ChartBuilder::on(area);
        if !title.is_empty() {
            builder.caption(label(title, 36), (FONT.0, 18));
        }
        let top = if highest > 0.0 { highest * 1.06 } else { 1.0 };
        let mut chart = builder
            .margin(8)
            .x_label_area_size(36)
            .y_label_area_size(56)
            .build_cartesian_2d(self.extent.0..self.extent.1, 0.0..top)?;
        let tick = |x: &f64| match self.labels.get(x.round() as usize) {
            _ if self.labels.is_empty() => short(*x),
            Some(text) if (x - x.round()).abs() < 1e-6 => text.clone(),
            _ => String::new(),
        };
        (chart.configure_mesh().disable_x_mesh().max_light_lines(0).bold_line_style(RGBColor(225, 225, 225)))
            .x_labels(if self.labels.is_empty() { 6 } else { self.labels.len() })
            .y_labels(6)
            .x_label_formatter(&tick)
            .y_label_formatter(&|y| short(*y))
            .x_desc(self.axis)
            .y_desc(unit)
            .label_style(FONT)
            .draw()?;
        Ok(chart)
    }

    fn lines(
        &self,
        area: &Area,
        names: (&str, &str),
        series: &Series,
        y: impl Fn(&Row) -> Option<f64>,
    ) -> Drawn {
        let highest = series.values().flatten().filter_map(|(_, row)| y(row)).fold(0.0, f64::max);
        let mut chart = self.chart(area, names, highest)?;
        for (&number, rows) in series {
            let points = rows.iter().filter_map(|(x, row)| Some((*x, y(row)?)));
            // Counts are often equal, so an earlier line is wider, and shows from under a later one.
            let later =
                if self.shown.is_empty() { 0 } else { (series.len() - 1).saturating_sub(number).min(2) };
            let stroke = line_colour(number).stroke_width(2 + 2 * later as u32);
            chart.draw_series(LineSeries::new(points.clone(), stroke))?;
            chart.draw_series(
                points
                    .filter(|_| rows.len() <= 2 * MAX_LABELLED)
                    .map(|at| Circle::new(at, 3, line_colour(number).filled())),
            )?;
        }
        Ok(())
    }

    fn bars(&self, area: &Area, series: &Series) -> Drawn {
        let shown =
            if self.series.len() > COLOURS.len() || self.labels.is_empty() { 1 } else { self.series.len() };
        let series = series.iter().filter(|(number, _)| **number < shown);
        let highest =
            series.clone().flat_map(|(_, rows)| rows).map(|(_, row)| row.report.cycles()).max().unwrap_or(0);
        let mut chart = self.chart(area, ("", "cycles, split"), highest as f64)?;
        let group = self.extent.2 * if self.labels.is_empty() { 1.0 } else { 0.8 };
        let each = group / shown as f64;
        for (number, (x, row)) in series.flat_map(|(number, rows)| rows.iter().map(|point| (*number, point)))
        {
            let (left, mut bottom) = (x - group / 2.0 + each * number as f64, 0.0);
            let right = left + each * if shown > 1 { 0.85 } else { 1.0 };
            chart.draw_series(self.categories.iter().enumerate().map(|(number, category)| {
                let top = bottom + row.report.cycles_in(category) as f64;
                Rectangle::new(
                    [(left, std::mem::replace(&mut bottom, top)), (right, top)],
                    colour(number).filled(),
                )
            }))?;
        }
        Ok(())
    }
}
