//! Cuts any text into words and comments, for the tools that work on a program without running it.

/// The words that the initial state binds.
pub const BUILT_IN: &str = "; ( ) [ ] { } . , let = fun if switch | -> end : + * / @ == != < > <= >= - \
    _prim_print _prim_len _prim_tail _prim_type Num Closure Primitive List Type Product";

/// A token, a comment, or a character that is neither.
#[derive(Clone, Copy)]
pub struct Lexeme<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl Lexeme<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

pub fn is_comment(text: &str) -> bool {
    text.starts_with('#')
}

pub fn is_number(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_digit())
}

pub fn is_identifier(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
}

pub fn is_opener(word: &str) -> bool {
    matches!(word, "(" | "[" | "{")
}

pub fn is_closer(word: &str) -> bool {
    matches!(word, ")" | "]" | "}")
}

/// Whether the word is an operator other than a bracket.
pub fn is_sign(word: &str) -> bool {
    !(is_number(word) || is_identifier(word) || is_opener(word) || is_closer(word))
}

pub fn is_built_in(word: &str) -> bool {
    BUILT_IN.split(' ').any(|built_in| built_in == word)
}

/// The words and comments of `text`.
pub fn scan(text: &str) -> impl Iterator<Item = Lexeme<'_>> {
    let (mut rest, mut after_period) = (text, false);
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let run = |from: usize, belongs: fn(char) -> bool| {
            rest[from..].find(|symbol| !belongs(symbol)).map_or(rest.len(), |length| from + length)
        };
        let length = match rest.chars().next()? {
            '#' => run(0, |symbol| symbol != '\n'),
            '0'..='9' => match run(0, |symbol| symbol.is_ascii_digit()) {
                whole if !after_period && rest[whole..].starts_with('.') => {
                    run(whole + 1, |symbol| symbol.is_ascii_digit())
                }
                whole => whole,
            },
            _ if is_identifier(rest) => run(0, |symbol| symbol.is_ascii_alphanumeric() || symbol == '_'),
            _ if matches!(rest.get(..2), Some("<=" | ">=" | "==" | "!=" | "->")) => 2,
            other => other.len_utf8(),
        };
        let lexeme = Lexeme { text: &rest[..length], start: text.len() - rest.len() };
        after_period = lexeme.text == "." || (after_period && is_comment(lexeme.text));
        rest = &rest[length..];
        Some(lexeme)
    })
}

/// The words of a text, with their brackets paired.
pub struct Words<'a> {
    pub all: Vec<Lexeme<'a>>,
    closers: Vec<Option<usize>>,
}

impl<'a> Words<'a> {
    pub fn of(text: &'a str) -> Self {
        let all: Vec<_> = scan(text).filter(|lexeme| !is_comment(lexeme.text)).collect();
        let (mut closers, mut open) = (vec![None; all.len()], Vec::new());
        for (at, word) in all.iter().enumerate() {
            let is_closed =
                |opener: &mut usize| matches!((all[*opener].text, word.text), ("(", ")") | ("[", "]") | ("{", "}"));
            if is_opener(word.text) {
                open.push(at);
            } else if let Some(opener) = open.pop_if(is_closed) {
                closers[opener] = Some(at);
            }
        }
        Self { all, closers }
    }

    /// The word at a position, or the empty text past the end.
    pub fn text(&self, at: usize) -> &'a str {
        self.all.get(at).map_or("", |word| word.text)
    }

    /// The position of the bracket that closes the one at `at`.
    pub fn closer(&self, at: usize) -> Option<usize> {
        self.closers.get(at).copied().flatten()
    }

    /// The position after the word at `at`, or after the whole bracket that it opens.
    pub fn after(&self, at: usize) -> usize {
        self.closer(at).unwrap_or(at) + 1
    }

    /// The positions in `from..to` that lie in no bracket opened there.
    pub fn outermost(&self, from: usize, to: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(from), |&at| Some(self.after(at))).take_while(move |&at| at < to)
    }
}
