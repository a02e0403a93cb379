//! A child process that cannot block us, and that takes its own children with it.

use std::io::{Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::interrupt;

/// How much of stderr is kept for a report.
const STDERR_KEPT: usize = 4096;

/// How often a silent process is asked whether it has exited.
const POLL: Duration = Duration::from_millis(10);

/// How long pipes may stay open after the process has gone. Only a child that left the group can hold them.
const LINGER: Duration = Duration::from_millis(500);

enum Chunk {
    Stdout(Vec<u8>),
    Stderr(Vec<u8>),
}

/// Why waiting ended.
pub(super) enum Waited {
    /// Stdout holds what was waited for.
    Ready,
    Exited(ExitStatus),
    TimedOut,
    Flooded,
}

pub(super) struct Process {
    child: Child,
    input: Option<Sender<Vec<u8>>>,
    chunks: Receiver<Chunk>,
    exited: Option<(ExitStatus, Instant)>,
    pub stdout: Vec<u8>,
    stderr: Vec<u8>,
}

impl Process {
    /// Starts `words` in our working directory, without a shell, as a process group of its own.
    pub fn spawn(words: &[String]) -> Result<Self> {
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let cannot_start = |source| Error::File { action: format!("start the subject `{}`", words[0]), source };
        let mut child = command.spawn().map_err(cannot_start)?;
        let (sender, chunks) = mpsc::sync_channel(16);
        let (input, to_write) = mpsc::channel::<Vec<u8>>();
        let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let process = Self { child, input: Some(input), chunks, exited: None, stdout: Vec::new(), stderr: Vec::new() };
        let errors = sender.clone();
        // A subject need not read its input, so a failed write is no fault.
        background(move || drop(stdin.map(|mut pipe| to_write.iter().try_for_each(|bytes| pipe.write_all(&bytes)))))
            .and_then(|()| background(move || forward(stdout, Chunk::Stdout, &sender)))
            .and_then(|()| background(move || forward(stderr, Chunk::Stderr, &errors)))
            .map_err(cannot_start)?;
        Ok(process)
    }

    pub fn send(&self, bytes: Vec<u8>) {
        if let Some(input) = &self.input {
            let _ = input.send(bytes);
        }
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// The start of what it has written to stderr since the last call.
    pub fn take_stderr(&mut self) -> String {
        String::from_utf8_lossy(&std::mem::take(&mut self.stderr)).trim_end().into()
    }

    /// Collects output until a new piece of stdout is `ready`, the process is gone, or a bound is passed.
    pub fn wait(&mut self, timeout: Duration, capture: usize, ready: impl Fn(&[u8]) -> bool) -> Result<Waited> {
        let started = Instant::now();
        loop {
            interrupt::check()?;
            let mut pipes_closed = false;
            match self.chunks.recv_timeout(POLL) {
                Ok(Chunk::Stdout(bytes)) => {
                    self.stdout.extend(&bytes);
                    if self.stdout.len() > capture {
                        return Ok(Waited::Flooded);
                    } else if ready(&bytes) {
                        return Ok(Waited::Ready);
                    }
                }
                Ok(Chunk::Stderr(bytes)) => self.stderr.extend(bytes.iter().take(STDERR_KEPT - self.stderr.len())),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => pipes_closed = true,
            }
            match self.exit() {
                Some((status, when)) if pipes_closed || when.elapsed() > LINGER => return Ok(Waited::Exited(status)),
                None if started.elapsed() > timeout => return Ok(Waited::TimedOut),
                None if pipes_closed => thread::sleep(POLL / 100),
                _ => {}
            }
        }
    }

    /// How and when it ended, if it has. What it left running is killed then, which also closes the pipes.
    fn exit(&mut self) -> Option<(ExitStatus, Instant)> {
        if self.exited.is_none()
            && let Ok(Some(status)) = self.child.try_wait()
        {
            self.exited = Some((status, Instant::now()));
            self.kill_group();
        }
        self.exited
    }

    fn kill_group(&mut self) {
        // Either call fails only if nothing is left to kill.
        #[cfg(unix)]
        let _ = rustix::process::kill_process_group(
            rustix::process::Pid::from_child(&self.child),
            rustix::process::Signal::KILL,
        );
        let _ = self.child.kill();
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if self.exited.is_none() {
            self.kill_group();
            let _ = self.child.wait();
        }
    }
}

fn background(work: impl FnOnce() + Send + 'static) -> std::io::Result<()> {
    thread::Builder::new().stack_size(128 << 10).spawn(work).map(drop)
}

fn forward(pipe: Option<impl Read>, chunk: fn(Vec<u8>) -> Chunk, sender: &SyncSender<Chunk>) {
    let Some(mut pipe) = pipe else { return };
    let mut buffer = [0; 16 << 10];
    while let Ok(length @ 1..) = pipe.read(&mut buffer)
        && sender.send(chunk(buffer[..length].into())).is_ok()
    {}
}
