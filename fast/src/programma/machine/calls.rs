//! Calls in general, and the unwinding of them.

use outcome::{Limit, Step};

use super::{Caller, Handler, Machine};
use crate::programma::code::{Register, Site, Target};
use crate::programma::values::{Object, Value};

impl Machine<'_, '_> {
    /// Makes `slot` the first register of a new frame, and goes on at `entry`.
    #[inline]
    pub(super) fn enter(&mut self, slot: Register, entry: usize, frame_size: u32) -> Step<()> {
        self.base += slot.index();
        let end = self.base + frame_size as usize;
        if self.callers.len() == self.caller_room || self.registers.len() < end {
            self.grow(end)?;
        }
        self.callers.push(Caller { resume: self.code.instructions.as_ptr().wrapping_add(self.next), slot });
        self.next = entry;
        Ok(())
    }

    /// Makes room for one more caller and `end` registers, and half as much again.
    #[cold]
    fn grow(&mut self, end: usize) -> Step<()> {
        let depth = self.callers.len() + 1;
        self.job.within(Limit::Depth, depth)?;
        let deepest = usize::try_from(self.job.limits().get(Limit::Depth)).unwrap_or(usize::MAX);
        self.caller_room = self.caller_room.max(depth + depth / 2).min(deepest);
        self.callers.reserve_exact(self.caller_room - self.callers.len());
        let more = (end + end / 2).saturating_sub(self.registers.len());
        self.registers.reserve_exact(more);
        self.registers.extend(std::iter::repeat_n(Value::VOID, more));
        self.audit()
    }

    /// Gives the procedure in `slot` the `count` arguments after it. It runs if they are its last.
    pub(super) fn apply(&mut self, slot: Register, count: usize) -> Step<()> {
        let start = self.base + slot.index();
        let (function, given) = self.registers[start].object().expect("only procedures are called").origin();
        let definition = self.code.functions[function];
        if given + count < definition.arity as usize {
            let mut procedure = self.registers[start].take();
            for (argument, given) in self.registers[start + 1..][..count].iter_mut().zip(given as u32 + 1..) {
                let (argument, function) = (argument.take(), function as u32);
                procedure = Value::new(Object::Partial { procedure, argument, function, given });
            }
            self.registers[start] = procedure;
            return Ok(());
        }
        self.enter(slot, definition.entry, definition.frame_size)?;
        let (callee, frame) = self.registers[start..].split_first_mut().expect("the frame has been made");
        for position in (0..count).rev() {
            frame.swap(position, given + position);
        }
        let mut link = &*callee;
        while let Some(Object::Partial { procedure, argument, given, .. }) = link.object() {
            frame[*given as usize - 1] = argument.clone();
            link = procedure;
        }
        if let Some(Object::Closure { captures, .. }) = link.object() {
            frame[given + count..][..captures.len()].clone_from_slice(captures);
        }
        *callee = link.clone();
        Ok(())
    }

    pub(super) fn begin_try(&mut self, exception: Register, target: Target) -> Step<()> {
        let grows = self.handlers.len() == self.handlers.capacity();
        self.handlers.push(Handler {
            target: self.destination(target),
            base: self.base,
            callers: self.callers.len(),
            exception,
        });
        if grows { self.audit() } else { Ok(()) }
    }

    /// Goes on at the innermost handler, or gives the exception back if there is none.
    pub(super) fn handle(&mut self, exception: Value) -> Result<(), Value> {
        let Some(handler) = self.handlers.pop() else { return Err(exception) };
        let abandoned = handler.base + handler.exception.index()..self.base + self.site().top.index();
        self.registers[abandoned].iter_mut().for_each(Value::release);
        self.callers.truncate(handler.callers);
        (self.next, self.base) = (handler.target, handler.base);
        *self.register(handler.exception) = exception;
        Ok(())
    }

    /// The instruction that has just raised.
    pub(super) fn site(&self) -> &Site {
        let found = self.code.sites.binary_search_by_key(&(self.next - 1), |site| site.instruction);
        &self.code.sites[found.expect("each instruction that may raise has a site")]
    }
}
