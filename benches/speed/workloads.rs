//! The same algorithms on the fast engine, on the oracle, and in Lua.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;

use bythebook::LANGUAGES;
use num_bigint::BigUint;

use crate::inputs::bits;
use crate::measure::{Table, best, best_in_process, bythebook, timed};
use crate::sizes::Saved;

const LUA: &str = "lua5.4";

fn run(program: &Path, flags: &[&str]) -> Command {
    let mut command = bythebook(&["run"]);
    command.arg(program).args(flags);
    command
}

pub fn against_lua() {
    let has_lua = Command::new(LUA).arg("-v").output().is_ok();
    if !has_lua {
        println!("{LUA} is not installed, so its times and the ratios to it are missing");
    }
    let header = "workload | fast, ms | Lua, ms | fast ÷ Lua | small size: oracle, ms | oracle ÷ fast";
    let mut table = Table::new("workloads", header);
    for language in LANGUAGES {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/workloads").join(language.name());
        let files = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut scripts: Vec<PathBuf> =
            files.filter(|path| path.extension().is_some_and(|extension| extension == "lua")).collect();
        scripts.sort();
        for script in scripts {
            let caption = format!("{} {}", language.name(), script.file_stem().unwrap_or_default().display());
            table.row(&caption, || {
                let full = script.with_extension(language.extension());
                let small = script.with_extension(format!("small.{}", language.extension()));
                let lua = |size: &str| {
                    let mut command = Command::new(LUA);
                    command.arg(&script).arg(size);
                    command
                };
                let (fast, fast_small) = (best(|| run(&full, &[])), best(|| run(&small, &[])));
                let oracle = timed(run(&small, &["--engine=oracle", "--fuel=100G"]));
                assert!(oracle.stdout == fast_small.stdout, "{caption}: the engines' answers differ");
                let lua = has_lua.then(|| {
                    let full = best(|| lua("full"));
                    assert!(
                        full.stdout == fast.stdout && timed(lua("small")).stdout == oracle.stdout,
                        "{caption}: Lua's answer differs"
                    );
                    format!("{:.0} | {:.2}", full.seconds * 1e3, fast.seconds / full.seconds)
                });
                let (lua, slowdown) = (lua.as_deref().unwrap_or("– | –"), oracle.seconds / fast_small.seconds);
                format!("{:.0} | {lua} | {:.0} | {slowdown:.0}", fast.seconds * 1e3, oracle.seconds * 1e3)
            });
        }
    }
}

/// Programma's `+` against `num-bigint`'s. The time of a run that adds nothing is taken off.
pub fn long_addition() {
    const BITS: u64 = 1_000_000;
    const ROUNDS: usize = 20_000;
    let mut table = Table::new("addition", "operands | Programma, µs | num-bigint, µs | ratio");
    table.row("a million bits", || {
        let a = (BigUint::from(1_u8) << BITS) / 3_u8 * 2_u8;
        let b = (BigUint::from(1_u8) << BITS) / 7_u8 * 5_u8;
        let literal = |number: &BigUint| {
            (0..number.bits()).map(|bit| if number.bit(bit) { '●' } else { '○' }).collect::<String>()
        };
        let seconds = [0, ROUNDS].map(|rounds| {
            let declared = [("a", literal(&a)), ("b", literal(&b)), ("sum", "○".into()), ("i", "○".into())];
            let text: String =
                declared.iter().map(|(name, value)| format!("var sequence⟨bit⟩ {name} ← {value};\n")).collect();
            let program = Saved::new(
                "programma",
                &format!("{text}while < i {} {{ sum ← + a b; i ← + i ●; }}\nsum", bits(rounds)),
            );
            let run = best(|| bythebook(&["run", program.path()]));
            assert!(rounds == 0 || run.stdout == format!("[{}]\n", literal(&(&a + &b))).as_bytes(), "the sums differ");
            run.seconds
        });
        let ours = (seconds[1] - seconds[0]) / ROUNDS as f64;
        let theirs = best_in_process(|| (0..ROUNDS).for_each(|_| drop(black_box(black_box(&a) + black_box(&b)))))
            / ROUNDS as f64;
        format!("{:.1} | {:.1} | {:.2}", ours * 1e6, theirs * 1e6, ours / theirs)
    });
}
