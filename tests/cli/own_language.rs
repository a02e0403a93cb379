//! The example of docs/adding-a-language.md, which uses the public library alone.

use crate::common::{Done, Scratch, root};

fn tally(scratch: &Scratch, line: &str) -> Done {
    let mut cargo = scratch.command(env!("CARGO"));
    cargo.args(["run", "--quiet", "--offline", "--example", "tally", "--manifest-path"]).arg(root().join("Cargo.toml"));
    Done::new(line, cargo.arg("--").args(shell_words::split(line).unwrap()).output().unwrap())
}

#[test]
fn a_language_from_outside_gets_the_whole_harness() {
    let scratch = Scratch::new();
    assert_eq!(tally(scratch.write("a.tally", "7 - 2 + 1"), "run a.tally").exits(0).stdout, "6\n");
    tally(&scratch, "fuzz --cases 1000 --seed 1").exits(0).prints("1000 agreed");
    let findings =
        tally(&scratch, "fuzz --cases 100 --seed 1 --against-printed minus-swapped --json").exits(1).findings();
    assert_eq!((findings.len(), &findings[0]["erratum"]), (1, &"minus-swapped".into()));
    assert_eq!(tally(&scratch, "coverage --json").exits(0).json()["generated"], 3);
}
