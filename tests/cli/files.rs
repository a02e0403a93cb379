//! Programs as people save them.

use bythebook::Language;
use unicode_normalization::UnicodeNormalization;

use crate::common::{Scratch, contents, for_each_language, root};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    vec![
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE without a mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE without a mark", utf16(text, u16::to_be_bytes)),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last newline", text.trim_end().into()),
        ("trailing blank lines", format!("{text}\n \n\t\n").into()),
        ("decomposed", text.nfd().collect::<String>().into()),
    ]
}

for_each_language!(every_saved_form_runs_alike);
fn every_saved_form_runs_alike(language: &dyn Language) {
    let scratch = Scratch::new();
    let name = format!("mes données/é x.{}", language.extension().to_uppercase());
    let samples = contents(&root().join("snapshots").join(language.name()));
    let samples: Vec<_> =
        samples.iter().filter(|(path, _)| path.extension().unwrap() == language.extension()).take(3).collect();
    assert!(!samples.is_empty());
    for (path, bytes) in samples {
        let text = str::from_utf8(bytes).unwrap();
        let mut forms = saved_forms(text);
        // Inside a literal, another blank is another program.
        let outside_literals = |blank| {
            let line = |line: &str| if line.contains(['\'', '"']) { line.into() } else { line.replace(' ', blank) };
            text.split_inclusive('\n').map(line).collect::<String>().into_bytes()
        };
        forms.extend([("tabs", outside_literals("\t")), ("no-break spaces", outside_literals("\u{a0}"))]);
        for engine in ["fast", "oracle"] {
            let run = |bytes: &[u8]| {
                let done = scratch.write(&name, bytes).call(&format!("run '{name}' --engine {engine}"));
                (done.code, done.stdout)
            };
            let plain = run(bytes);
            for (form, bytes) in &forms {
                assert_eq!(run(bytes), plain, "{path:?} with {form} on {engine}");
            }
        }
    }
}

#[test]
fn decomposed_glyphs_are_composed() {
    assert_eq!(Scratch::new().write("a.programma", "● =\u{338} ○").call("run a.programma").exits(0).stdout, "●\n");
}

#[test]
fn bytes_that_are_no_unicode_are_named_with_line_and_cause() {
    let done = Scratch::new().write("a.delta", b"0\n# caf\xe9\n").call("run a.delta").exits(2);
    done.complains("line 2").complains("Windows-1252");
}

#[test]
fn a_lookalike_is_named_with_the_symbol_that_was_meant() {
    for (file, program, hint) in [
        ("a.programma", "‘a’", "U+2018 left single quotation mark): did you mean `'`?"),
        ("a.programma", "+ • ●", "U+2022 bullet): did you mean `●`?"),
        ("a.programma", "+ ● ◦", "U+25E6 white bullet): did you mean `○`?"),
        ("a.programma", "var sequence\u{2329}bit\u{232a} a ← ●●; a", "left angle bracket): did you mean `⟨`?"),
        ("a.lx", "x = 2 − 1;", "U+2212 minus sign): did you mean `-`?"),
        ("a.delta", "0·0", "U+00B7 middle dot): did you mean `.`?"),
        ("a.gentzen", "import “stdlib”;", "U+201C left double quotation mark): did you mean `\"`?"),
    ] {
        Scratch::new().write(file, program).call(&format!("run {file}")).exits(1).complains(hint);
    }
}

#[test]
fn the_caret_is_right_after_wide_and_combining_symbols() {
    let done = Scratch::new().write("a.programma", "(* 漢字 q\u{301} *) unknown").call("run a.programma").exits(1);
    done.complains("a.programma:1:14").complains(&format!("| {}^^^^^^^", " ".repeat(13)));
}
