//! From tokens to text: blanks, comments and the ends of declarations.

use super::super::features::*;
use super::super::term::{Statement, gap};
use super::Generator;

const COMMENT_TEXTS: [&str; 6] = ["#", "# a note", "#f x := 0;", "# (", "## A, é → #", "# 0."];
const BLANKS: [&str; 9] = ["  ", "\t", "\n ", "\n\t", "\n\n  ", " \n  ", "\u{c}", "\u{2003}", "\n\u{3000}"];

impl Generator<'_, '_> {
    /// The text of `statements`, of which the first `declarations` need an end.
    pub(super) fn lay_out(&mut self, statements: &[Statement], declarations: usize) -> String {
        let is_odd = self.has(NEWLINE_ENDINGS) && self.has(ODD_LAYOUT);
        let semicolons = if self.has(NEWLINE_ENDINGS) { self.dice.pick(&[0, 0, 0, 50]) } else { 100 };
        let mut text = String::new();
        if is_odd {
            text.push_str(self.dice.pick(&["", "", "\n", " ", ";", "\n\n;\n"]));
        }
        for (index, tokens) in statements.iter().enumerate() {
            if self.uses(COMMENTS, 25) {
                text.extend([self.dice.pick(&COMMENT_TEXTS), "\n"]);
            }
            let is_final = index >= declarations;
            self.write_tokens(tokens, is_odd, is_final, &mut text);
            if is_odd && self.dice.chance(30) {
                let ends = [";", " ; ", ";;", "\n;", "\n ; ", "\n\n", " \n \n", ";\n  "];
                text.push_str(if is_final && self.dice.chance(30) { "" } else { self.dice.pick(&ends) });
                continue;
            }
            if !is_final && self.dice.chance(semicolons) {
                text.push(';');
            }
            if self.uses(COMMENTS, 25) {
                text.extend([self.dice.pick(&[" ", ""]), self.dice.pick(&COMMENT_TEXTS)]);
            }
            if !(is_odd && is_final && self.dice.chance(30)) {
                text.push('\n');
            }
        }
        text
    }

    fn write_tokens(&mut self, tokens: &[String], is_odd: bool, is_final: bool, text: &mut String) {
        let mut open = 0;
        for (index, token) in tokens.iter().enumerate() {
            if let Some(before) = tokens[..index].last() {
                let may_take_first_column = is_final && (open > 0 || before == "." || token == ".");
                match if is_odd { self.dice.between(0, 23) } else { 0 } {
                    1 => text.push_str(self.dice.pick(&BLANKS)),
                    2..=4 if !would_merge(before, token) => {}
                    5 if self.has(COMMENTS) => text.extend([self.dice.pick(&COMMENT_TEXTS), "\n "]),
                    6 | 7 if may_take_first_column => text.push('\n'),
                    _ => text.push_str(gap(before, token)),
                }
            }
            if is_odd && token.starts_with(|symbol: char| symbol.is_ascii_digit()) && self.uses(NUMERALS, 5) {
                text.push_str(self.dice.pick(&["0", "00", "000000000000000000000"]));
            }
            open += i32::from(token == "(") - i32::from(token == ")");
            text.push_str(token);
        }
    }
}

fn would_merge(before: &str, after: &str) -> bool {
    let both = |class: fn(char) -> bool| before.ends_with(class) && after.starts_with(class);
    both(|symbol| symbol.is_ascii_lowercase()) || both(|symbol| symbol.is_ascii_digit())
}
