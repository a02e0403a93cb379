//! The results of `conform` as JUnit XML, a suite for each language and a class for each section.

use std::fmt::Write;

use super::{Mark, Marked};
use crate::escape::xml;
use crate::findings::Run;

pub(crate) fn render(run: &Run) -> String {
    let results = run.conformance.as_ref().map_or(&[][..], |conformance| &conformance.results);
    let mut text =
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"bythebook\" {}>\n", counts(results));
    for suite in results.chunk_by(|a, b| a.language == b.language) {
        let _ = writeln!(text, "  <testsuite name=\"{}\" {}>", xml(&suite[0].language), counts(suite));
        for marked in suite {
            let class = xml(&format!("{}.{}", marked.language, marked.section));
            let _ = writeln!(
                text,
                "    <testcase classname=\"{class}\" name=\"{}\">{}</testcase>",
                xml(&marked.name),
                body(run, marked)
            );
        }
        text.push_str("  </testsuite>\n");
    }
    text + "</testsuites>\n"
}

fn counts(results: &[Marked]) -> String {
    let count = |marks: &[Mark]| results.iter().filter(|marked| marks.contains(&marked.result)).count();
    let (failures, skipped) = (count(&[Mark::Failed]), count(&[Mark::Skipped, Mark::ExpectedFailure]));
    format!("tests=\"{}\" failures=\"{failures}\" errors=\"0\" skipped=\"{skipped}\"", results.len())
}

fn body(run: &Run, marked: &Marked) -> String {
    let name = Some(format!("{}/{}", marked.language, marked.name));
    match (marked.result, run.findings.iter().find(|finding| finding.origin.name == name)) {
        (Mark::Skipped, _) => "<skipped/>".into(),
        (Mark::ExpectedFailure, _) => "<skipped message=\"an expected failure\"/>".into(),
        (_, Some(finding)) => {
            let example = &finding.example;
            let details =
                format!("{}\nexpected {}\nactual   {}", example.case.program, example.expected, example.actual);
            format!(
                "<failure type=\"{}\" message=\"{}\">{}</failure>",
                xml(&finding.class),
                xml(&finding.headline()),
                xml(&details)
            )
        }
        (_, None) => String::new(),
    }
}
