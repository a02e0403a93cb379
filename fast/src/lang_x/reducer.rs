//! The derived β-reducer of §1.2, as a stack machine that takes one step at a time.

use smallvec::smallvec;

use super::character::{Character, Code, Term, Values};
use super::closure::Function;
use super::fault::Fallible;
use super::lexer::{Place, Program};
use super::operator::{Comparison, Operator};
use super::rules::{apply, rule};
use super::runtime::Runtime;
use super::types::{Form, Type, Types};
use super::value::{Tag, Value};
use super::word::{Priority, Word};

/// What the rules need of a state and of values.
pub trait Domain {
    type Value: Clone;

    fn runtime(&mut self) -> &mut Runtime;
    /// A value that is not in the heap, or the empty sequence.
    fn immediate(value: Value) -> Self::Value;

    /// What the point-states from the topmost marked one upward bind `word` to, leaving aside the initial state.
    fn nearby(&mut self, word: Word) -> Fallible<Option<(Type, Self::Value)>>;
    /// What the point-states below those bind it to.
    fn inherited(&mut self, word: Word) -> Fallible<(Type, Self::Value)>;
    fn bind(&mut self, word: Word, term: Type, value: Self::Value) -> Fallible<()>;
    fn push(&mut self) -> Fallible<()>;
    fn pop(&mut self) -> Fallible<()>;
    fn close_over(&mut self, function: Function) -> Fallible<Self::Value>;

    fn operate(&mut self, operator: Operator, left: Self::Value, right: Self::Value) -> Fallible<Self::Value>;
    fn expect_number(&mut self, value: &Self::Value) -> Fallible<()>;
    fn sequence(&mut self, elements: Values<Self::Value>) -> Fallible<Self::Value>;
    fn element(&mut self, sequence: Self::Value, index: Self::Value) -> Fallible<Self::Value>;
    fn replace(&mut self, sequence: Self::Value, index: Self::Value, element: Self::Value) -> Fallible<Self::Value>;
    /// The elements of a product that must have `count` of them.
    fn unpack(&mut self, product: Self::Value, count: usize) -> Fallible<Vec<Self::Value>>;
    fn length(&mut self, sequence: Self::Value) -> Fallible<Self::Value>;
    fn tail(&mut self, sequence: Self::Value) -> Fallible<Self::Value>;
    fn print(&mut self, value: Self::Value) -> Fallible<()>;
}

/// The program's string, or a ζ that is being reduced on its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Level {
    /// Its words that are still to be read.
    pub unread: Code,
    /// Where its part of the stack starts. Up to `floor` that holds only spent `end`s, and then its characters.
    base: u32,
    floor: u32,
    /// Where its characters start among those that wait.
    waiting_floor: u32,
    /// The pair that gave it.
    origin: Place,
}

/// What a step did.
pub enum Event {
    /// A word became the top character.
    Read,
    /// A waiting character became the top one.
    Resumed,
    /// The rule with this id took so many characters.
    Applied(&'static str, usize),
    /// The top character is a request, which the driver must take and carry out.
    Request,
    /// A ζ ended, and what it left has joined the string around it.
    Joined,
    /// No step applies.
    Done,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reducer<V> {
    /// The characters so far. Within a level, only the top two can bind.
    pub stack: Vec<Character<V>>,
    /// What a ζ left beyond its first character, in reverse. These come before their level's unread words.
    pub waiting: Vec<Character<V>>,
    pub levels: Vec<Level>,
    /// The tokens of the latest step.
    pub place: Place,
}

impl<V: Clone> Reducer<V> {
    pub fn new(words: Code) -> Self {
        let level = Level { unread: words, base: 0, floor: 0, waiting_floor: 0, origin: Place::default() };
        Self { stack: Vec::new(), waiting: Vec::new(), levels: vec![level], place: Place::default() }
    }

    /// Starts on a ζ.
    pub fn enter(&mut self, words: Code) {
        let (floor, waiting_floor) = (self.stack.len() as u32, self.waiting.len() as u32);
        self.levels.push(Level { unread: words, base: floor, floor, waiting_floor, origin: self.place });
    }

    /// How many characters wait in the program's own string.
    pub fn waiting_outermost(&self) -> usize {
        self.levels.get(1).map_or(self.waiting.len(), |level| level.waiting_floor as usize)
    }

    /// Whether no level has a character on the stack.
    pub fn is_empty(&self) -> bool {
        self.levels.iter().map(|level| (level.floor - level.base) as usize).sum::<usize>() == self.stack.len()
    }

    /// Takes the top character, which is a request.
    pub fn take_request(&mut self) -> Character<V> {
        self.stack.pop().expect("a request is on the stack")
    }

    pub fn characters(&mut self) -> impl Iterator<Item = &mut Character<V>> {
        self.stack.iter_mut().chain(&mut self.waiting)
    }

    /// Takes a step. With `skip_code`, code is captured at once and not word by word.
    #[inline]
    pub fn step<D: Domain<Value = V>>(
        &mut self,
        domain: &mut D,
        words: &Program<'_>,
        skip_code: bool,
    ) -> Fallible<Event> {
        let top_level = self.levels.len() - 1;
        let Level { unread, base, floor, waiting_floor, origin } = self.levels[top_level];
        let string = &mut self.stack[floor as usize..];
        match string.last().map(|top| &top.term) {
            Some(term) if term.is_request() => return Ok(Event::Request),
            Some(Term::LBrace) => return self.scope(domain.push(), "scope-open"),
            Some(Term::RBrace) => return self.scope(domain.pop(), "scope-close"),
            _ => {}
        }
        if let [.., left, right] = string
            && let Some(id) = binding_rule(left, right, &domain.runtime().types)
        {
            self.place = if left.place.first <= right.place.last {
                Place { first: left.place.first, last: right.place.last }
            } else {
                left.place
            };
            left.place = self.place;
            let right = self.stack.pop().expect("there are two characters");
            let left = self.stack.last_mut().expect("there are two characters");
            if !apply(domain, left, right)? {
                self.stack.pop();
            }
            return Ok(Event::Applied(id, 2));
        }
        if self.waiting.len() > waiting_floor as usize {
            self.stack.extend(self.waiting.pop());
            return Ok(Event::Resumed);
        }
        if unread.start == unread.end {
            if top_level == 0 {
                return Ok(Event::Done);
            }
            // A result stands for the call that gave it. What is stuck keeps its own place, for the diagnostic.
            for end in [0, string.len().wrapping_sub(1)] {
                if let Some(result) = string.get_mut(end).filter(|character| character.term.is_result()) {
                    result.place = origin;
                }
            }
            self.levels.pop();
            self.join(base as usize, floor as usize, &domain.runtime().types);
            return Ok(Event::Joined);
        }

        let mut last = unread.start;
        self.place = Place { first: last, last };
        let word = words.tokens[last as usize].word;
        let (mut term, values) = if string.last().is_some_and(|top| top.takes(word)) {
            (Term::Word(word), Values::new())
        } else if word == Word::NUMBER {
            (Term::Value(Type::NUM), smallvec![D::immediate(words.number(last).into())])
        } else {
            meaning(domain, word, last)?
        };
        if let Term::OpenCode(start) = term
            && skip_code
            && let Some(end) = words.closing_brace(last)
        {
            (term, last) = (Term::Code(Code { start, end }), end);
        }
        self.levels[top_level].unread.start = last + 1;
        self.stack.push(Character { term, priority: word.priority(), values, place: Place { last, ..self.place } });
        Ok(Event::Read)
    }

    fn scope(&mut self, effect: Fallible<()>, id: &'static str) -> Fallible<Event> {
        self.stack.pop();
        effect.map(|()| Event::Applied(id, 1))
    }

    /// Joins the irreducible characters from `first` upward to the string that ends at `base`.
    ///
    /// A deep recursion can leave a long string, so that is not moved if it can be helped: its leading `end` is applied
    /// on the spot, the gap is closed from the shorter side, and the rest waits only if something binds at the seam.
    fn join(&mut self, base: usize, mut first: usize, types: &Types) {
        let (stack, is_outermost) = (&mut self.stack, self.levels.len() == 1);
        let level = self.levels.last_mut().expect("a ζ has a string around it");
        let before = level.floor as usize..base;
        if is_outermost || stack.len() - first <= before.len() {
            stack.drain(base..first);
            self.waiting.extend(stack.drain(stack.len().min(base + 1)..).rev());
            return;
        }
        if !before.is_empty() && stack[first].term == Term::End {
            stack[base - 1].priority = Priority::Lowest;
            first += 1;
        }
        before.rev().for_each(|position| stack.swap(position, position + first - base));
        level.floor += (first - base) as u32;
        let mut seam = first.saturating_sub(1).max(level.floor as usize + 1)..=first;
        if let Some(right) = seam.find(|&right| binding_rule(&stack[right - 1], &stack[right], types).is_some()) {
            self.waiting.extend(stack.drain(right + 1..).rev());
        }
    }
}

#[inline]
fn binding_rule<V>(left: &Character<V>, right: &Character<V>, types: &Types) -> Option<&'static str> {
    if left.priority >= right.priority { rule(&left.term, &right.term, types) } else { None }
}

/// Looks up the word at `position`. Each marked point-state has a copy of the initial one, so that comes second.
#[inline]
fn meaning<D: Domain>(domain: &mut D, word: Word, position: u32) -> Fallible<(Term, Values<D::Value>)> {
    let (term, value) = match (domain.nearby(word)?, word) {
        (Some((Type::CAPTURING, _)), Word::LBRACE) => return Ok((Term::OpenCode(position + 1), Values::new())),
        (Some((Type::CAPTURING, _)), Word::LPAREN) => return Ok((Term::OpenParameters(Vec::new()), Values::new())),
        (Some((Type::CAPTURING, _)), _) => return Ok((Term::Unopened, Values::new())),
        (Some(binding), _) => binding,
        (None, Word::PRINT | Word::LEN | Word::TAIL | Word::TYPE_OF) => {
            (Type::PRIMITIVE, D::immediate(Value::tagged(Tag::Primitive, word.0 - Word::PRINT.0)))
        }
        (None, _) => match (initial_term(word), initial_type(word)) {
            (Some(term), _) => return Ok((term, Values::new())),
            (_, Some(denoted)) => (domain.runtime().types.make(Form::Type(denoted))?, D::immediate(denoted.into())),
            (None, None) => domain.inherited(word)?,
        },
    };
    Ok((Term::Value(term), smallvec![value]))
}

#[inline]
fn initial_term(word: Word) -> Option<Term> {
    let compare = |comparison| Term::Operator(Operator::Compare(comparison));
    Some(match word {
        Word::LBRACE => Term::LBrace,
        Word::RBRACE => Term::RBrace,
        Word::LPAREN => Term::LParen,
        Word::RPAREN => Term::RParen,
        Word::LBRACK => Term::LBrack,
        Word::RBRACK => Term::RBrack,
        Word::SEMICOLON => Term::End,
        Word::COMMA => Term::Comma,
        Word::PERIOD => Term::Period,
        Word::COLON => Term::Colon,
        Word::ASSIGN => Term::Equal,
        Word::BAR => Term::Bar,
        Word::ARROW => Term::Arrow,
        Word::PLUS => Term::Operator(Operator::Add),
        Word::MINUS => Term::Minus,
        Word::TIMES => Term::Operator(Operator::Multiply),
        Word::SLASH => Term::Operator(Operator::Divide),
        Word::AT => Term::Operator(Operator::Join),
        Word::LESS => compare(Comparison::Less),
        Word::GREATER => compare(Comparison::Greater),
        Word::AT_MOST => compare(Comparison::AtMost),
        Word::AT_LEAST => compare(Comparison::AtLeast),
        Word::EQUAL => compare(Comparison::Equal),
        Word::UNEQUAL => compare(Comparison::Unequal),
        Word::LET => Term::Let,
        Word::FUN => Term::Fun,
        Word::IF => Term::If,
        Word::SWITCH => Term::Switch,
        Word::END => Term::ArmsEnd(Vec::new()),
        _ => return None,
    })
}

fn initial_type(word: Word) -> Option<Type> {
    Some(match word {
        Word::NUM => Type::NUM,
        Word::CLOSURE => Type::CLOSURE,
        Word::PRIMITIVE => Type::PRIMITIVE,
        Word::LIST => Type::EMPTY_LIST,
        Word::TYPE => Type::EMPTY_TYPE,
        Word::PRODUCT => Type::EMPTY_PRODUCT,
        _ => return None,
    })
}
