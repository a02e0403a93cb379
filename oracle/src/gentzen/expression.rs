//! The shape of both types and proof terms: a form and its parts. The bytes that they hold are counted.

use std::cell::Cell;
use std::rc::Rc;

use outcome::{Job, Limit, Step};

thread_local! {
    static LIVE_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// An immutable tree.
pub struct Expression<Form>(Rc<Node<Form>>);

struct Node<Form> {
    form: Form,
    parts: Vec<Expression<Form>>,
    bytes: usize,
}

impl<Form> Expression<Form> {
    pub fn new(form: Form, parts: Vec<Self>) -> Self {
        Self::holding(form, parts, 0)
    }

    pub fn leaf(form: Form) -> Self {
        Self::new(form, Vec::new())
    }

    /// An expression whose form holds `further` bytes on the heap.
    pub fn holding(form: Form, parts: Vec<Self>, further: usize) -> Self {
        const ALLOCATOR_OVERHEAD: usize = 64;
        let bytes = size_of::<Node<Form>>() + parts.capacity() * size_of::<Self>() + further + ALLOCATOR_OVERHEAD;
        LIVE_BYTES.set(LIVE_BYTES.get() + bytes);
        Self(Rc::new(Node { form, parts, bytes }))
    }

    pub fn form(&self) -> &Form {
        &self.0.form
    }

    pub fn parts(&self) -> &[Self] {
        &self.0.parts
    }

    /// Whether the two are one in memory.
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Both, to match on.
    pub fn view(&self) -> (&Form, &[Self]) {
        (self.form(), self.parts())
    }
}

impl<Form> Clone for Expression<Form> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

/// A list may be millions deep, so parts are freed in a loop.
impl<Form> Drop for Node<Form> {
    fn drop(&mut self) {
        LIVE_BYTES.set(LIVE_BYTES.get() - self.bytes);
        let mut pending = std::mem::take(&mut self.parts);
        while let Some(part) = pending.pop() {
            if let Some(mut node) = Rc::into_inner(part.0) {
                pending.append(&mut node.parts);
            }
        }
    }
}

/// Pays for `steps` of work that is no item of the page, and checks the memory in use.
pub fn work(job: &Job<'_>, steps: usize) -> Step<()> {
    job.burn(steps as u64)?;
    job.within(Limit::Memory, LIVE_BYTES.get())
}
