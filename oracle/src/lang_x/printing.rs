//! Prints values as the authors' interpreter does, and terms and strings as the text does.

use std::collections::VecDeque;
use std::fmt::{self, Display, Write};

use outcome::{Job, Limit, Step};

use super::def;
use super::terms::{Character, Term, Type, Value};

/// §3.2: print(v).
pub fn print(job: &Job<'_>, v: &Value<'_>) -> Step<String> {
    job.apply(def::PRINT)?;
    let room = usize::try_from(job.limits().get(Limit::Output)).unwrap_or(usize::MAX);
    let mut page = Page { text: String::new(), room };
    write_value(&mut page, v).map_err(|_| job.exceeded(Limit::Output))?;
    job.burn(page.text.len() as u64)?;
    Ok(page.text)
}

/// Text that refuses to grow past `room` bytes.
struct Page {
    text: String,
    room: usize,
}

impl Write for Page {
    fn write_str(&mut self, more: &str) -> fmt::Result {
        if self.text.len() + more.len() > self.room {
            return Err(fmt::Error);
        }
        self.text.write_str(more)
    }
}

/// The start of what `write` writes, for a message or a trace.
fn abridged(write: impl FnOnce(&mut Page) -> fmt::Result) -> String {
    let mut page = Page { text: String::new(), room: 60 };
    if write(&mut page).is_err() { page.text + "…" } else { page.text }
}

fn write_value(page: &mut Page, v: &Value<'_>) -> fmt::Result {
    match v {
        Value::Number(n) => page.write_str(&number(*n)),
        Value::Sequence(values) => write_each(page, ["[", ", ", "]"], values, write_value),
        Value::Type(σ) => write_type_value(page, σ),
        Value::Closure(_) => page.write_str("<closure>"),
        Value::Primitive(_) => page.write_str("<primitive>"),
        // These three belong to abstract terms, which only a trace prints.
        Value::Operator(f) => page.write_str(f.symbol()),
        Value::Word(x) => page.write_str(x.text),
        Value::Nothing => Ok(()),
    }
}

fn write_type_value(page: &mut Page, σ: &Type) -> fmt::Result {
    match σ {
        Type::Num => page.write_str("Num"),
        Type::Closure => page.write_str("Closure"),
        Type::Primitive => page.write_str("Primitive"),
        Type::Missing => page.write_str("None"),
        Type::List(τ) => write_each(page, ["List{", "", "}"], std::slice::from_ref(&**τ), write_type_value),
        Type::Of(τ) => write_each(page, ["Type{", "", "}"], std::slice::from_ref(&**τ), write_type_value),
        Type::Product(ω) if ω.is_empty() => page.write_str("Product{}"),
        Type::Product(ω) => write_each(page, ["Product{", " ", " }"], ω, write_type_value),
    }
}

fn write_each<T>(
    page: &mut Page,
    [open, between, close]: [&str; 3],
    items: &[T],
    write: fn(&mut Page, &T) -> fmt::Result,
) -> fmt::Result {
    page.write_str(open)?;
    for (position, item) in items.iter().enumerate() {
        page.write_str(if position == 0 { "" } else { between })?;
        write(page, item)?;
    }
    page.write_str(close)
}

/// C's `%.12g`, and then a point if that leaves only digits.
fn number(n: f64) -> String {
    const DIGITS: i32 = 12;
    if !n.is_finite() {
        return n.to_string().to_lowercase();
    }
    let scientific = format!("{n:.*e}", DIGITS as usize - 1);
    let (mantissa, exponent) = scientific.split_once('e').expect("the format has an exponent");
    let exponent: i32 = exponent.parse().expect("the exponent is an integer");
    if (-4..DIGITS).contains(&exponent) {
        let fixed = format!("{n:.*}", (DIGITS - 1 - exponent) as usize);
        if fixed.contains('.') { fixed.trim_end_matches('0').into() } else { fixed + "." }
    } else {
        format!("{}e{exponent:+03}", mantissa.trim_end_matches('0').trim_end_matches('.'))
    }
}

/// Abridged.
impl Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&abridged(|page| write_value(page, self)))
    }
}

fn write_type_term(page: &mut Page, σ: &Type) -> fmt::Result {
    match σ {
        Type::Num => page.write_str("num"),
        Type::Closure => page.write_str("closure"),
        Type::Primitive => page.write_str("primitive"),
        Type::Missing => page.write_str("none"),
        Type::List(τ) => page.write_str("list ").and_then(|()| write_type_term(page, τ)),
        Type::Of(τ) => page.write_str("type ").and_then(|()| write_type_term(page, τ)),
        Type::Product(ω) => write_each(page, ["product(", ", ", ")"], ω, write_type_term),
    }
}

/// Abridged.
impl Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&abridged(|page| write_type_term(page, self)))
    }
}

impl Display for Term<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = |ω: &[Type]| abridged(|page| write_each(page, ["(", ", ", ")"], ω, write_type_term));
        f.write_str(match self {
            Self::Type(σ) => return write!(f, "{σ}"),
            Self::OpOf(σ) => return write!(f, "op {σ}"),
            Self::RparenOf(σ) => return write!(f, "rparen {σ}"),
            Self::LbrackOf(σ) => return write!(f, "lbrack {σ}"),
            Self::Typer(σ) => return write!(f, "typer {σ}"),
            Self::CommaOf(ω) => return write!(f, "comma{}", all(ω)),
            Self::Listrparen(ω) => return write!(f, "listrparen{}", all(ω)),
            Self::Printable(x) => x.text,
            Self::End => "end",
            Self::Op => "op",
            Self::Pop => "pop",
            Self::Lparen => "lparen",
            Self::Rparen => "rparen",
            Self::Lbrack => "lbrack",
            Self::Rbrack => "rbrack",
            Self::Period => "period",
            Self::Index => "index",
            Self::Let => "let",
            Self::Letvar => "letvar",
            Self::Equal => "equal",
            Self::Leteq => "leteq",
            Self::Lbrace => "lbrace",
            Self::Rbrace => "rbrace",
            Self::Comma => "comma",
            Self::LbraceA => "lbraceᵃ",
            Self::RbraceA => "rbraceᵃ",
            Self::Code => "code",
            Self::LparenA => "lparenᵃ",
            Self::RparenA => "rparenᵃ",
            Self::Plist => "plist",
            Self::Fun => "fun",
            Self::Funname => "funname",
            Self::Funvars => "funvars",
            Self::If => "if",
            Self::Ifbool => "ifbool",
            Self::Ifthen => "ifthen",
            Self::Colon => "colon",
            Self::Switch => "switch",
            Self::Bar => "bar",
            Self::Arrow => "arrow",
            Self::Guard => "guard",
            Self::Arms => "arms",
            Self::Armsend => "armsend",
        })
    }
}

/// A word is `x∞`, and a termed value `⟨num: 3.⟩∞`.
impl Display for Character<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { term, priority, value, .. } = self;
        match (term, value) {
            (Term::Printable(_), _) => write!(f, "{term}{priority}"),
            (_, Value::Nothing) => write!(f, "⟨{term}⟩{priority}"),
            (Term::LbraceA | Term::Code, Value::Sequence(ξ)) => {
                write!(f, "⟨{term}: {}⟩{priority}", abridged(|page| write_each(page, ["{", " ", "}"], ξ, write_value)))
            }
            _ => write!(f, "⟨{term}: {value}⟩{priority}"),
        }
    }
}

/// A string's characters near the position `at`, which is all of a short string.
pub fn window(length: usize, at: usize, character: impl Fn(usize) -> String) -> String {
    const REACH: usize = 20;
    let shown = at.saturating_sub(REACH)..length.min(at + REACH);
    let (before, after) = (if shown.start > 0 { "… " } else { "" }, if shown.end < length { " …" } else { "" });
    if length == 0 { "ε".into() } else { format!("{before}{}{after}", Vec::from_iter(shown.map(character)).join(" ")) }
}

/// The string ξ after a step at `at`, with the ζ to be reduced there, and a bar for each string that waits.
pub fn trace_line(
    depth: usize, ξ: &VecDeque<Character<'_>>, at: usize, ζ: Option<&VecDeque<Character<'_>>>
) -> String {
    let margin = if depth <= 8 { "│ ".repeat(depth) } else { format!("│{depth}│ ") };
    let Some(ζ) = ζ else { return margin + &window(ξ.len(), at, |position| ξ[position].to_string()) };
    let character = |position: usize| match position.cmp(&at) {
        std::cmp::Ordering::Less => ξ[position].to_string(),
        std::cmp::Ordering::Equal => format!("β*⟦ {} ⟧", window(ζ.len(), 0, |inner| ζ[inner].to_string())),
        std::cmp::Ordering::Greater => ξ[position - 1].to_string(),
    };
    margin + &window(ξ.len() + 1, at, character)
}
