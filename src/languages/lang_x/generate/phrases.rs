//! Fills the holes of the phrasebook. Each phrase stands in a block, so the scope does not change.

use super::super::features::TYPES;
use super::expressions::{ARITHMETIC, COMPARISONS};
use super::phrasebook::{CORNERS, IDIOMS, MARATHONS, SECOND_MEANINGS, STAGINGS};
use super::statements::Level;
use super::{Generator, Shape, keeps_to};

/// How often a phrase is drawn anew because it needs a feature that is off.
const ATTEMPTS: usize = 4;

impl Generator<'_, '_, '_> {
    pub(super) fn idiom(&mut self) -> String {
        self.phrase(|this| this.dice.pick(IDIOMS).into())
    }

    pub(super) fn marathon(&mut self) -> String {
        self.size = 0;
        self.phrase(|this| this.dice.pick(MARATHONS).into())
    }

    /// A function with dozens of variables, and a product, a list and an expression over them all.
    pub(super) fn crowd(&mut self) -> String {
        self.size = 0;
        self.phrase(|this| {
            let names = Vec::from_iter((0..this.dice.pick(&[9, 17, 33, 66])).map(|serial| format!("v{serial}")));
            let (first, rest) = names.split_at(this.dice.between(1, names.len()));
            let variables: String = rest.iter().map(|name| format!("let {name} = v0 $o $n ; ")).collect();
            let result = match this.dice.below(4) {
                0 => format!("( {} )", names.join(" , ")),
                1 => format!("[ {} ; ]", names.join(" ; ")),
                2 => format!("fun q ( ) {{ {} }} q 0", names.join(" $o ")),
                _ => names.join(" $o ( ") + &" )".repeat(names.len() - 1),
            };
            let (parameters, arguments) = (first.join(" , "), vec!["$n"; first.len()].join(" , "));
            format!("fun p ( {parameters} ) {{ {variables} {result} }} _prim_print ( p ( {arguments} ) )")
        })
    }

    pub(super) fn corner(&mut self) -> String {
        self.phrase(|this| this.dice.pick(CORNERS).into())
    }

    /// Code that runs both before and after one of its words has changed its meaning.
    pub(super) fn second_meaning(&mut self) -> String {
        self.phrase(|this| {
            let (rebinding, code) = this.dice.pick(SECOND_MEANINGS);
            this.dice.pick(STAGINGS).replace("$R", rebinding).replace("$U", code)
        })
    }

    /// Likewise, but the word gets just any meaning.
    pub(super) fn stolen_meaning(&mut self) -> String {
        self.phrase(|this| {
            let code = match this.dice.chance(50) {
                true => this.dice.pick(SECOND_MEANINGS).1.into(),
                false => format!("{{ {} }}", this.scoped(|this| this.statement(Level::Inner))),
            };
            let words = Vec::from_iter(code.split_whitespace().filter(|word| !matches!(*word, "{" | "}")));
            let rebinding = format!("let {} = $a ;", if words.is_empty() { "u" } else { this.dice.pick(&words) });
            this.dice.pick(STAGINGS).replace("$R", &rebinding).replace("$U", &code)
        })
    }

    fn phrase(&mut self, draw: impl Fn(&mut Self) -> String) -> String {
        let features = self.features;
        let is_allowed = |phrase: &String| {
            // Without its `$` a hole reads as a name.
            keeps_to(features, &phrase.replace('$', "")) && (features.has(TYPES) || !phrase.contains("$T"))
        };
        let phrase = (0..ATTEMPTS).map(|_| draw(self)).find(is_allowed);
        let Some(phrase) = phrase.filter(|_| !self.scope.has_rebound_words()) else {
            return self.statement(Level::Top);
        };
        self.size = self.size.min(3);
        let text = Vec::from_iter(phrase.split(' ').map(|word| self.fill(word))).join(" ");
        // An engine may treat the code of a function differently from the program's own.
        if self.dice.chance(30) {
            format!("{{ fun s ( ) {{ {text} }} s 0 ; s 1 ; }}")
        } else {
            format!("{{ {text} ; }}")
        }
    }

    fn fill(&mut self, word: &str) -> String {
        let shape = match word {
            "$n" => Shape::Number,
            "$c" => Shape::Count(3),
            "$C" => return self.dice.between(20, 140).to_string(),
            "$l" => Shape::list(Shape::Number, 2),
            "$f" => Shape::function(Shape::Number, Shape::Number),
            "$v" => self.some_data(),
            "$a" if self.dice.chance(10) => return self.dice.word("_prim_print _prim_len _prim_tail").into(),
            "$a" => self.some_shape(),
            "$T" if self.dice.chance(50) => return self.dice.word("List Type Product Primitive").into(),
            "$T" => Shape::Type(self.some_shape().into()),
            "$O" if self.dice.chance(60) => return self.dice.word("@ == !=").into(),
            "$o" | "$O" => {
                let operators = self.dice.pick(&[ARITHMETIC, ARITHMETIC, COMPARISONS]);
                return self.dice.word(operators).into();
            }
            _ => return word.into(),
        };
        self.operand(&shape)
    }
}
