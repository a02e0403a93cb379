//! One program handed to one engine, with all that the engine may touch while it runs.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::io::{self, BufRead, Write};

use crate::{Definition, Departure, Diagnostic, Limit, Limits, Outcome, Tree};

/// The result of a step of an engine: `Err` ends the job with that outcome.
pub type Step<T> = Result<T, Box<Outcome>>;

/// An implementation of a language.
pub trait Engine: Sync {
    /// Takes the program through its phases, calling [`Job::stage`] after each and [`Job::checked`] before running.
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome>;
}

/// How far a job goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// Until each wanted stage is shown.
    Show,
    /// Through the static phases.
    Check,
    /// To the end.
    Run,
}

/// A file that a program imports.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    /// What identifies it: the same file always has the same path.
    pub path: String,
    /// Its decoded text.
    pub text: String,
}

/// Where imports are looked up.
pub trait Files {
    /// Finds the file `name` for the file at the path `importer`, or for the program itself. `Err` says why not.
    fn find(&self, name: &str, importer: Option<&str>) -> Result<File, String>;
}

/// Hears each definition that applies, and for a step of the computation its description.
pub type Tracer<'a> = dyn FnMut(&'static Definition, Option<&str>) -> io::Result<()> + 'a;

/// All that an engine made of a job.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// How it ended.
    pub outcome: Outcome,
    /// The wanted stages that it got to.
    pub trees: BTreeMap<String, Tree>,
    /// The [`Definition::index`] of each definition that applied, in ascending order.
    pub reached: Vec<usize>,
    /// Why input or output broke off, if it did. The outcome then says nothing about the program.
    pub io_error: Option<io::ErrorKind>,
}

/// A program, what is wanted of it, and its connections to the world.
pub struct Job<'a> {
    source: &'a str,
    goal: Goal,
    limits: Limits,
    stages: &'a [&'a str],
    options: &'a [(String, String)],
    as_printed: &'a [String],
    files: Option<&'a dyn Files>,
    input: Option<RefCell<&'a mut dyn BufRead>>,
    stream: Option<RefCell<&'a mut dyn Write>>,
    tracer: Option<RefCell<&'a mut Tracer<'a>>>,
    warner: Option<&'a dyn Fn(Vec<Diagnostic>)>,
    fuel: Cell<u64>,
    reached: RefCell<Vec<bool>>,
    so_far: RefCell<Answer>,
}

/// Setting a job up.
impl<'a> Job<'a> {
    /// A job in the amended reading, with no input, whose output is kept.
    pub fn new(source: &'a str, goal: Goal, limits: Limits) -> Self {
        Self {
            source,
            goal,
            limits,
            stages: &[],
            options: &[],
            as_printed: &[],
            files: None,
            input: None,
            stream: None,
            tracer: None,
            warner: None,
            fuel: Cell::new(limits.get(Limit::Fuel)),
            reached: RefCell::default(),
            so_far: RefCell::default(),
        }
    }

    /// Asks for the trees of these stages.
    pub fn with_stages(self, stages: &'a [&'a str]) -> Self {
        Self { stages, ..self }
    }

    /// Passes the language's own options, as pairs of flag name and value.
    pub fn with_options(self, options: &'a [(String, String)]) -> Self {
        Self { options, ..self }
    }

    /// Turns these errata back.
    pub fn with_printed(self, as_printed: &'a [String]) -> Self {
        Self { as_printed, ..self }
    }

    /// Allows imports.
    pub fn with_files(self, files: &'a dyn Files) -> Self {
        Self { files: Some(files), ..self }
    }

    /// Gives the program its input.
    pub fn with_input(self, input: &'a mut dyn BufRead) -> Self {
        Self { input: Some(RefCell::new(input)), ..self }
    }

    /// Streams the output instead of keeping it.
    pub fn with_stream(self, stream: &'a mut dyn Write) -> Self {
        Self { stream: Some(RefCell::new(stream)), ..self }
    }

    /// Reports each definition as it applies.
    pub fn with_tracer(self, tracer: &'a mut Tracer<'a>) -> Self {
        Self { tracer: Some(RefCell::new(tracer)), ..self }
    }

    /// Hands the warnings of the static phases over before the run, which may never end. The outcome then lacks them.
    pub fn with_warner(self, warner: &'a dyn Fn(Vec<Diagnostic>)) -> Self {
        Self { warner: Some(warner), ..self }
    }

    /// Hands the job to `engine`. The caller provides [`Limits::native_stack`].
    pub fn answer(self, engine: &dyn Engine) -> Answer {
        let mut outcome = engine.interpret(&self).unwrap_or_else(|stopped| *stopped);
        let mut answer = self.so_far.into_inner();
        outcome.output = std::mem::take(&mut answer.outcome.output);
        outcome.diagnostics.splice(0..0, std::mem::take(&mut answer.outcome.diagnostics));
        let reached = self.reached.into_inner();
        Answer { outcome, reached: (0..reached.len()).filter(|&index| reached[index]).collect(), ..answer }
    }
}

/// What every engine uses.
impl<'a> Job<'a> {
    /// The program's text: composed Unicode, with `\n` ending its lines.
    pub fn source(&self) -> &'a str {
        self.source
    }

    /// How far to go.
    pub fn goal(&self) -> Goal {
        self.goal
    }

    /// The values given for the option `name`, in order. A switch that is set has the empty value.
    pub fn options(&self, name: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        self.options.iter().filter(move |(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    /// The bounds on this job.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The outcome for having passed `limit`.
    #[cold]
    pub fn exceeded(&self, limit: Limit) -> Box<Outcome> {
        Box::new(Outcome::limit(limit, self.limits.get(limit)))
    }

    /// Stops if `amount` passes `limit`.
    #[inline]
    pub fn within(&self, limit: Limit, amount: usize) -> Step<()> {
        if amount as u64 > self.limits.get(limit) { Err(self.exceeded(limit)) } else { Ok(()) }
    }

    /// Uses up fuel.
    #[inline]
    pub fn burn(&self, steps: u64) -> Step<()> {
        self.fuel.set(self.fuel.get().checked_sub(steps).ok_or_else(|| self.exceeded(Limit::Fuel))?);
        Ok(())
    }

    /// Whether the tree of `stage` is wanted.
    pub fn wants(&self, stage: &str) -> bool {
        self.stages.contains(&stage)
    }

    /// Shows a stage if it is wanted, and stops once nothing more is.
    pub fn stage(&self, stage: &str, tree: impl FnOnce() -> Tree) -> Step<()> {
        if self.wants(stage) {
            let tree = tree();
            self.so_far.borrow_mut().trees.insert(stage.into(), tree);
        }
        let all_shown = self.so_far.borrow().trees.len() == self.stages.len();
        if self.goal == Goal::Show && all_shown { Err(Box::default()) } else { Ok(()) }
    }

    /// Ends the static phases, and stops if only they are wanted.
    pub fn checked(&self) -> Step<()> {
        if let Some(warner) = self.warner {
            warner(std::mem::take(&mut self.so_far.borrow_mut().outcome.diagnostics));
        }
        if self.goal == Goal::Check { Err(Box::default()) } else { Ok(()) }
    }

    /// Records a warning.
    pub fn warn(&self, warning: Diagnostic) {
        self.so_far.borrow_mut().outcome.diagnostics.push(warning);
    }

    /// Looks up an import: see [`Files::find`].
    pub fn import(&self, name: &str, importer: Option<&str>) -> Result<File, String> {
        self.files.map_or_else(|| Err(format!("there is no file {name}")), |files| files.find(name, importer))
    }

    /// Writes the program's output.
    pub fn write(&self, bytes: &[u8]) -> Step<()> {
        if let Some(stream) = &self.stream {
            return stream.borrow_mut().write_all(bytes).map_err(|error| self.broken(&error));
        }
        let output = &mut self.so_far.borrow_mut().outcome.output;
        self.within(Limit::Output, output.len() + bytes.len())?;
        output.extend_from_slice(bytes);
        Ok(())
    }

    /// Reads a byte of the program's input, or nothing at its end.
    pub fn read_byte(&self) -> Step<Option<u8>> {
        let Some(input) = &self.input else { return Ok(None) };
        let mut input = input.borrow_mut();
        let byte = input.fill_buf().map_err(|error| self.broken(&error))?.first().copied();
        input.consume(usize::from(byte.is_some()));
        Ok(byte)
    }

    #[cold]
    fn broken(&self, error: &io::Error) -> Box<Outcome> {
        self.so_far.borrow_mut().io_error = Some(error.kind());
        Box::new(Outcome::failed("io", Diagnostic::error(error.to_string())))
    }
}

/// What an oracle uses besides: the reading, and the one stream that feeds fuel, traces and coverage.
impl Job<'_> {
    /// Whether `erratum` is turned back to the printed text.
    pub fn as_printed(&self, erratum: &Departure) -> bool {
        self.as_printed.iter().any(|id| id == erratum.id)
    }

    /// Reports that an auxiliary definition applies. Only a full trace lists it.
    #[inline]
    pub fn apply(&self, definition: &'static Definition) -> Step<()> {
        self.report(definition, || None)
    }

    /// Reports a step of the computation. `describe` gives its line in a trace, and runs only for one.
    #[inline]
    pub fn step(&self, definition: &'static Definition, describe: impl FnOnce() -> String) -> Step<()> {
        self.report(definition, || Some(describe()))
    }

    #[inline]
    fn report(&self, definition: &'static Definition, describe: impl FnOnce() -> Option<String>) -> Step<()> {
        self.burn(1)?;
        {
            let mut reached = self.reached.borrow_mut();
            if reached.len() <= definition.index {
                reached.resize(definition.index + 1, false);
            }
            reached[definition.index] = true;
        }
        let Some(tracer) = &self.tracer else { return Ok(()) };
        let description = describe();
        tracer.borrow_mut()(definition, description.as_deref()).map_err(|error| self.broken(&error))
    }
}
