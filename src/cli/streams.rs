//! A running program's stdin and stdout: buffered for speed, and yet never holding output back for long.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Stdin, Stdout, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

/// How long output may wait while the program computes.
const PATIENCE: Duration = Duration::from_millis(40);

#[derive(Clone)]
pub(super) struct Output(Arc<Mutex<BufWriter<Stdout>>>);

pub(super) struct Input {
    stream: BufReader<Stdin>,
    output: Output,
}

pub(super) fn open() -> (Input, Output) {
    let output = Output(Arc::new(Mutex::new(BufWriter::with_capacity(64 << 10, io::stdout()))));
    let waiting = Arc::downgrade(&output.0);
    let flush_now_and_then = move || {
        while let Some(stream) = {
            thread::sleep(PATIENCE);
            waiting.upgrade()
        } {
            // What cannot be written stays in the buffer, and the program's own next flush meets the error.
            let _ = Output(stream).flush();
        }
    };
    // Without the thread, output is merely later.
    let _ = thread::Builder::new().stack_size(64 << 10).spawn(flush_now_and_then);
    (Input { stream: BufReader::new(io::stdin()), output: output.clone() }, output)
}

impl Output {
    fn stream(&self) -> MutexGuard<'_, BufWriter<Stdout>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream().flush()
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.stream.read(buffer)
    }
}

impl BufRead for Input {
    /// Shows the prompt before waiting for the answer.
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.stream.buffer().is_empty() {
            self.output.flush()?;
        }
        self.stream.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.stream.consume(amount);
    }
}
