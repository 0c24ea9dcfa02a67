//! The prompt, the debugger and sweeps, on programs with types.

use crate::Folder;
use crate::debug::states;

fn with_module() -> Folder {
    let folder = Folder::default();
    folder.write("Own.hs", "module Own where\nsquare x = x * x").write(
        "a.hs",
        "import System.Environment\nimport Own\n\
         main = do { [text] <- getArgs; print (square (length text), square 100) }",
    );
    folder
}

#[test]
fn the_prompt_takes_modules_classes_and_signatures() {
    let input = "import Own\nsquare 100\n\
                 data T = A deriving Show\nclass C a where c :: a -> Int\ninstance C T where c _ = 1\nc A\n\
                 instance C T where c _ = 2\ndo { print A; print (c A) }\n\
                 double x = 2 * x\ndouble :: Int -> Int\ndouble maxBound\n\
                 S K K 1\n";
    let outcome = with_module().rbeth_on(input, &["repl"]);
    assert_eq!(outcome.stdout, "10000\n1\nA\n2\n-2\n", "{}", outcome.stderr);
    assert!(outcome.stderr.contains("the combinator of that name has no type"), "{}", outcome.stderr);
}

#[test]
fn a_break_stops_at_each_copy_and_a_checkpoint_keeps_the_arguments() {
    let folder = with_module();
    let commands = "break square; continue; save here; continue; state; continue; state";
    let seen = states(&folder.rbeth(&["debug", "a.hs", "--commands", commands, "--", "abc"]).ok());
    assert_eq!(seen[0]["status"], "running");
    assert_eq!(seen[1]["output"], "(9,10000)\n");
    let resumed = folder.rbeth(&["debug", "--resume", "here", "--commands", "continue; continue; state"]);
    assert_eq!(states(&resumed.ok())[0]["output"], "(9,10000)\n");
}

#[test]
fn a_sweep_depends_on_imported_modules_and_spares_them() {
    let folder = with_module();
    folder.write("s.toml", "[[programs]]\nfile = \"a.hs\"\narguments = \"abc\"\n[axes]\nstack = [8, 16]");
    folder.rbeth(&["sweep", "s.toml", "-o", "Own.hs"]).fails(2, &["would overwrite"]);
    folder.rbeth(&["sweep", "s.toml", "--shard", "1/2", "-o", "1.json"]).ok();
    assert!(folder.read("1.json").contains("(9,10000)"));
    folder.write("Own.hs", "module Own where\nsquare x = x + x");
    folder.rbeth(&["sweep", "s.toml", "--shard", "2/2", "-o", "2.json"]).ok();
    folder.rbeth(&["merge", "1.json", "2.json"]).fails(2, &["sweep"]);
}
