//! Deals the definitions out to the program and its libraries.

use super::{Generator, macros};
use crate::Case;
use crate::languages::gentzen::features::{INPUT, LIBRARIES, LISTS, MACROS, VARIABLES};

/// Definitions that stay together.
pub struct Unit {
    text: String,
    /// What later ones may need of them, as the items of an export.
    items: String,
}

impl Unit {
    pub fn new(text: String, items: &str) -> Self {
        Self { text, items: items.into() }
    }
}

impl Generator<'_, '_> {
    /// Each file imports all libraries before it.
    pub(super) fn files(&mut self) -> Case {
        let mut units = std::mem::take(&mut self.units);
        let mut imports = String::from("<- \"stdlib\";\n");
        let needed = [("iosys outbyte", true), (" inbyte", self.has(INPUT)), (" outtext", self.has(LISTS))];
        let subset: String = needed.iter().filter(|(_, is_needed)| *is_needed).map(|(items, _)| *items).collect();
        imports +=
            &if self.sometimes(LIBRARIES, 40) { format!("<- \"iolib\" {subset};\n") } else { "<- \"iolib\";\n".into() };
        if self.has(VARIABLES) {
            imports += "<- \"varlib\";\n";
        }
        let mut case = Case::default();
        while units.len() > 1 && self.sometimes(LIBRARIES, 80) {
            let (name, count) = (self.new_name("lib"), 1 + self.dice.below(units.len() - 1));
            let (mut text, mut items) = self.file(units.drain(..count));
            if self.sometimes(MACROS, 50) {
                let (defined, rest) = macros::abstracted(&mut self.dice, &units[0].text, &format!("{name}_m"));
                (text, units[0].text) = (text + &defined.text, rest);
                items.extend(defined.names);
            }
            let title = if self.dice.chance(30) { format!("\"{name}\" ") } else { String::new() };
            case.files.insert(format!("{name}.gentzen"), format!("{imports}{text}-> {title}{};\n", self.items(&items)));
            let subset = if self.dice.chance(40) { self.items(&items) } else { String::new() };
            imports += &format!("<- \"{name}\" {subset};\n");
        }
        let (text, _) = self.file(units.into_iter());
        case.program = format!("{imports}{text}-> main;\n");
        case
    }

    fn file(&mut self, units: impl Iterator<Item = Unit>) -> (String, Vec<String>) {
        let (mut text, mut items) = (String::new(), Vec::new());
        for unit in units {
            text += &unit.text;
            items.extend(unit.items.split(' ').map(String::from));
        }
        if self.has(MACROS) {
            let stem = self.new_name("m") + "_";
            let (defined, rest) = macros::abstracted(&mut self.dice, &text, &stem);
            text = defined.text + &rest;
        }
        (text, items)
    }

    fn items(&mut self, items: &[String]) -> String {
        let [open, close] = self.dice.pick(&[["", ""], ["", ""], ["(", ")"], ["[", "]"], ["{", ",}"]]);
        format!("{open}{}{close}", items.join(self.dice.pick(&[" ", ", "])))
    }
}
