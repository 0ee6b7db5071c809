//! The way into translated code, and from there back to the engine.
//!
//! Guest calls are host calls, so that the host predicts their returns. They go on a stack of
//! their own, which is only ever a guess: the code at each return address checks that the guest
//! really returns there. Interpreted calls and returns can thus pass it by.

#![allow(unsafe_code)]

use std::any::Any;
use std::io;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};

use memmap2::MmapMut;

use crate::analysis::ir::LARGEST_BUDGET;
use crate::backend;
use crate::code::{Code, page_size};
use crate::emitter::Assembler;
use crate::frame::{Frame, TRAIL_BYTES, TRAIL_LEAD};

const WORD: usize = size_of::<usize>();
/// A stack of more bytes than this is taken for one of calls that will never return.
const DEEPEST: usize = 256 << 10;
/// Room for that, for a call in each two cycles of a budget, and for the host's signal handlers.
const STACK_SIZE: usize = DEEPEST + LARGEST_BUDGET as usize / 2 * WORD + (1 << 20);

/// The offsets of the routines that all regions share, which the back end emits.
#[derive(Clone, Copy, Default)]
pub struct Stubs {
    /// The function `(frame, code address)` that runs translated code until the engine ends it.
    pub enter: u32,
    /// Has the [`Service`] serve a request, and goes on where that says.
    pub exit: u32,
    /// The same, but shows the floating-point registers in the frame, and keeps them.
    pub exit_with_floats: u32,
    /// Goes on where a return leads that its call did not expect.
    pub dispatch: u32,
    /// As `dispatch`, but leaves itself on the stack. It is what the last return finds there.
    pub bottom: u32,
    /// Tells whether a guest address is well inside a window.
    pub locate: u32,
    /// Calls a function, and keeps the pinned registers.
    pub call_out: u32,
}

pub struct Runtime {
    pub code: Code,
    /// The part of the code that is for regions. It shares no page with the stubs.
    pub room: Range<u32>,
    pub frame: Box<Frame>,
    pub stubs: Stubs,
    stack: MmapMut,
    /// What [`Frame::trail`] points to.
    _trail: MmapMut,
}

impl Runtime {
    /// Makes room for `capacity` bytes of regions.
    pub fn new(capacity: u32) -> io::Result<Self> {
        let mut asm = Assembler::default();
        let stubs = Stubs::emit(&mut asm);
        let start = asm.here().next_multiple_of(page_size());
        let room = start..start + capacity;
        let mut code = Code::new(room.end)?;
        code.write(0, asm.finish());
        if !backend::is_available() || !code.seal() {
            return Err(io::ErrorKind::Unsupported.into());
        }
        let mut trail = MmapMut::map_anon((TRAIL_BYTES + TRAIL_LEAD) as usize)?;
        let frame = Frame::new(code.base(), trail.as_mut_ptr().expose_provenance());
        let mut runtime = Self {
            code,
            room,
            frame,
            stubs,
            stack: MmapMut::map_anon(STACK_SIZE)?,
            _trail: trail,
        };
        runtime.forget_calls();
        Ok(runtime)
    }

    /// Makes the jump or call that ends at `site` go to `target`.
    pub fn redirect(&mut self, site: u32, target: u32) {
        let mut jump = self.code.read(site - 4);
        backend::aim(&mut jump, target.wrapping_sub(site) as i32);
        self.code.write(site - 4, &jump);
    }

    fn stack_end(&mut self) -> usize {
        self.stack.as_mut_ptr().expose_provenance() + STACK_SIZE
    }

    /// The bytes on the stack.
    fn depth(&mut self) -> usize {
        self.stack_end() - self.frame.stack
    }

    /// Leaves no return address that leads into a region.
    pub fn forget_calls(&mut self) {
        self.frame.stack = self.stack_end() - WORD;
        let bottom = self.frame.code + self.stubs.bottom as usize;
        self.stack[STACK_SIZE - WORD..].copy_from_slice(&bottom.to_ne_bytes());
    }

    /// The address of `code`, with room made on the stack for the calls of one budget.
    fn prepare(&mut self, code: u32) -> usize {
        if self.depth() > DEEPEST {
            self.forget_calls();
        }
        self.frame.code + code as usize
    }
}

/// The engine, as translated code sees it.
pub trait Service {
    fn runtime(&mut self) -> &mut Runtime;

    /// The request is the number of an exit, or the bits of the mode in which to go on at the
    /// address in [`Slot::TEMPORARY`](crate::analysis::value::Slot::TEMPORARY). The result is the
    /// offset of the code to run next.
    fn serve(&mut self, request: u32) -> Option<u32>;
}

struct Context<'a, S> {
    service: &'a mut S,
    /// A panic cannot unwind through translated code, so it waits here.
    panic: Option<Box<dyn Any + Send>>,
}

extern "C" fn serve<S: Service>(context: &mut Context<S>, request: u32) -> usize {
    match panic::catch_unwind(AssertUnwindSafe(|| context.service.serve(request))) {
        Ok(code) => code.map_or(0, |code| context.service.runtime().prepare(code)),
        Err(panic) => {
            context.panic = Some(panic);
            0
        }
    }
}

/// Runs the code at the offset `start`, and whatever the service names next, until it names none.
///
/// # Safety
///
/// Each of those offsets must be an entry, or the place to resume from the exit just taken, of
/// sealed code. The frame must describe the memory that the code was emitted for and a CPU, both
/// free to be written to, and its budget must be no more than the largest.
pub unsafe fn enter<S: Service>(service: &mut S, start: u32) {
    type Enter = unsafe extern "C" fn(*mut Frame, usize);
    let mut context = Context {
        service,
        panic: None,
    };
    let context_address = (&raw mut context).expose_provenance();
    let runtime = context.service.runtime();
    runtime.frame.context = context_address;
    runtime.frame.service = serve::<S> as extern "C" fn(_, _) -> _ as usize;
    let start = runtime.prepare(start);
    let stub =
        std::ptr::with_exposed_provenance::<()>(runtime.frame.code + runtime.stubs.enter as usize);
    // SAFETY: the stub has this type, and its page is sealed for good. The caller vouches for the
    // code that it leads to, and the context outlives the call.
    unsafe { std::mem::transmute::<*const (), Enter>(stub)(&raw mut *runtime.frame, start) };
    if let Some(panic) = context.panic {
        panic::resume_unwind(panic);
    }
}
