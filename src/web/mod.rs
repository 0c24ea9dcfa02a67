//! What the page in web/ asks of the simulator. Requests and answers are JSON, and files are in memory.

mod catalogue;
mod datapath;
mod debug;
mod job;
mod problem;
mod run;
mod screen;

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::text::{Diagnostic, Result, files};
use crate::tui::app::App;
use job::Job;
use problem::Problem;

const MAX_FILE_BYTES: u64 = 1 << 30;

thread_local! {
    static SESSION: RefCell<Option<App>> = const { RefCell::new(None) };
}

#[derive(Deserialize)]
#[serde(tag = "do", rename_all = "lowercase")]
enum Request {
    Catalogue,
    Source {
        name: String,
    },
    Check {
        job: Job,
    },
    Compile {
        job: Job,
    },
    Run {
        job: Job,
        input: String,
    },
    Paper {
        model: String,
    },
    Sweep {
        file: PathBuf,
    },
    Debug {
        job: Job,
        input: Option<String>,
    },
    Resume {
        file: PathBuf,
    },
    #[serde(untagged)]
    InSession(debug::Request),
}

#[wasm_bindgen]
extern "C" {
    /// Tells the page how a request is going, before its answer.
    #[wasm_bindgen(js_name = rbethEvent)]
    fn rbeth_event(json: &str);
}

fn tell(event: &Value) {
    rbeth_event(&event.to_string());
}

#[wasm_bindgen]
pub fn write_file(name: &str, bytes: Vec<u8>) {
    files::write(Path::new(name), bytes);
}

#[wasm_bindgen]
pub fn read_file(name: &str) -> Option<Vec<u8>> {
    files::read(Path::new(name), MAX_FILE_BYTES).ok()
}

#[wasm_bindgen]
pub fn remove_files() {
    files::remove_all();
}

/// Answers with `{"ok": ...}` or `{"error": ...}`.
#[wasm_bindgen]
pub fn request(json: &str) -> String {
    let request =
        serde_json::from_str(json).map_err(|cause| Diagnostic::new(format!("bad request: {cause}")));
    request.and_then(answer).unwrap_or_else(|error| json!({ "error": Problem::error(&error) }).to_string())
}

/// Serialised at once, so that a report's fields keep the order that the command line gives them.
fn ok(answer: impl Serialize) -> Result<String> {
    #[derive(Serialize)]
    struct Answer<T> {
        ok: T,
    }
    serde_json::to_string(&Answer { ok: answer }).map_err(|cause| Diagnostic::new(cause.to_string()))
}

fn answer(request: Request) -> Result<String> {
    match request {
        Request::Catalogue => ok(catalogue::catalogue()),
        Request::Source { name } => ok(catalogue::source(&name)?),
        Request::Check { job } => ok(job.check()?),
        Request::Compile { job } => ok(job.listing()?),
        Request::Run { job, input } => ok(run::run(&job, &input)?),
        Request::Paper { model } => ok(crate::experiment::paper::of_model(&model)?.text),
        Request::Sweep { file } => ok(run::sweep(&file)?),
        Request::Debug { job, input } => ok(start(debug::load(&job, input.as_deref())?)),
        Request::Resume { file } => ok(start(debug::resume(&file)?)),
        Request::InSession(request) => SESSION.with_borrow_mut(|session| match session {
            Some(app) => ok(debug::answer(app, request)),
            None => Err(Diagnostic::new("no program is loaded")),
        }),
    }
}

fn start(app: App) -> Value {
    let warnings = Problem::warnings(&app.debugger.timeline.system.build);
    SESSION.set(Some(app));
    json!({ "warnings": warnings })
}
