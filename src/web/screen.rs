//! The debugger's screen as data: the terminal's panes, in the sizes that the page has room for.

use indexmap::IndexMap;
use ratatui::layout::Size;
use ratatui::style::Style;
use ratatui::text::Line;
use serde::{Deserialize, Serialize};

use super::datapath::Datapath;
use crate::models::Diagram;
use crate::tui::app::App;
use crate::tui::panes::{self, Pane, Picture, bars, popup};
use crate::tui::theme;

const MAX_DIAGRAM_CELLS: usize = 40;
const MAX_PANE_SIDE: u16 = 1000;

#[derive(Deserialize)]
pub struct Wanted {
    name: Pane,
    columns: u16,
    rows: u16,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Screen {
    cycle: u64,
    mode: &'static str,
    view: usize,
    view_name: &'static str,
    /// The cycles by category.
    split: IndexMap<String, u64>,
    status: Status,
    /// Milliseconds until there is work to do, if the machine is running or animated.
    due: Option<u128>,
    /// What a command line that has just opened starts with.
    prompt: Option<String>,
    popup: Option<Vec<Vec<Piece>>>,
    panes: IndexMap<Pane, Contents>,
    datapath: Datapath,
    diagram: Option<Diagram>,
}

#[derive(Serialize)]
struct Status {
    text: String,
    bad: bool,
}

#[derive(Serialize)]
struct Contents {
    title: String,
    lines: Vec<Vec<Piece>>,
}

#[derive(Serialize)]
struct Piece {
    text: String,
    style: &'static str,
}

impl Screen {
    /// The page shows the command line and pop-ups in its own way, so this closes them.
    pub fn take(app: &mut App, wanted: &[Wanted]) -> Self {
        let prompt = std::mem::take(&mut app.prompt.open).then(|| app.prompt.before.clone());
        let popup = app.popup.take().map(|it| popup::contents(&it).iter().map(pieces).collect());
        let scene = app.debugger.timeline.scene();
        let picture = Picture::new(app, &scene);
        let contents = |wanted: &Wanted| {
            let size = Size::new(wanted.columns.clamp(1, MAX_PANE_SIDE), wanted.rows.clamp(1, MAX_PANE_SIDE));
            let (title, lines) = panes::contents(wanted.name, &picture, size);
            let lines = lines.iter().take(size.height.into()).map(pieces).collect();
            (wanted.name, Contents { title, lines })
        };
        let (text, bad) = bars::news(&picture);
        Self {
            cycle: picture.measures.cycles.total,
            mode: bars::mode(&picture),
            view: app.tab as usize,
            view_name: picture.system.build.program.view_name,
            split: picture.measures.cycles.by_category.clone(),
            status: Status { text, bad },
            due: app.patience().map(|time| time.as_millis()),
            prompt,
            popup,
            panes: wanted.iter().map(contents).collect(),
            datapath: Datapath::new(&picture),
            diagram: scene.follower.diagram(picture.view, MAX_DIAGRAM_CELLS),
        }
    }
}

/// Neighbours of one style become one piece.
fn pieces(line: &Line) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    for span in &line.spans {
        let style = name_of(line.style.patch(span.style));
        match pieces.last_mut() {
            Some(last) if last.style == style => last.text += &span.content,
            _ => pieces.push(Piece { text: span.content.to_string(), style }),
        }
    }
    pieces
}

fn name_of(style: Style) -> &'static str {
    let has = |other: Style| {
        other.fg.is_none_or(|_| style.fg == other.fg) && style.add_modifier.contains(other.add_modifier)
    };
    let named = [
        (theme::CURRENT, "current"),
        (theme::ALERT, "alert"),
        (theme::CHANGED, "changed"),
        (theme::LIT, "lit"),
        (theme::TITLE, "title"),
        (theme::FAINT, "faint"),
    ];
    named.into_iter().find(|(other, _)| has(*other)).map_or("plain", |(_, name)| name)
}
