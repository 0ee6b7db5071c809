//! The window. It has to live on the main thread, so the machine runs on another.

mod canvas;
mod failures;
mod keys;
mod view;

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex};
use std::{env, thread};

use mp64::{Frame, Machine};
use winit::application::ApplicationHandler;
use winit::event::{KeyEvent, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop, EventLoopProxy};
use winit::keyboard::ModifiersState;
use winit::window::WindowId;

use crate::console::Message;
use crate::options::Options;
use crate::status::FAILED;
use keys::Press;
use view::View;

/// What the machine's thread tells the window's.
enum News {
    Frame,
    Finished,
}

struct Shared {
    /// The newest frame that the window has not taken; older ones are dropped.
    frame: Mutex<Option<Frame>>,
    fps: AtomicU32,
    /// The MGSim device is shown, whose host keys need no Alt.
    mgsim: AtomicBool,
}

/// The machine's side of the window, which closes when this is dropped.
pub struct Link {
    news: EventLoopProxy<News>,
    shared: Arc<Shared>,
    last: Option<Frame>,
}

impl Link {
    pub fn fps(&self) -> u32 {
        self.shared.fps.load(Ordering::Relaxed)
    }

    pub fn show(&mut self, machine: &Machine) {
        self.shared
            .mgsim
            .store(machine.shows_mgsim(), Ordering::Relaxed);
        let frame = machine.screen();
        if self.last.as_ref() != Some(&frame) {
            self.last = Some(frame.clone());
            if (self.shared.frame.lock()).is_ok_and(|mut slot| slot.replace(frame).is_none()) {
                _ = self.news.send_event(News::Frame);
            }
        }
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        _ = self.news.send_event(News::Finished);
    }
}

/// Does `work` beside a window, or after a warning without one, and returns its status.
pub fn run_beside(
    options: &Options,
    inbox: Sender<Message>,
    work: impl FnOnce(Option<Link>) -> u8 + Send,
) -> u8 {
    let mut work = Some(work);
    let ended = thread::scope(|scope| {
        let mut start = |link| {
            if let Some(work) = work.take() {
                let status = failures::note_running(inbox.clone());
                scope.spawn(move || status.send(work(Some(link))));
            }
        };
        failures::guard(|| show(options, &inbox, &mut start))
    });
    ended.unwrap_or_else(|cause| {
        super::warn_of_no_window(&cause);
        work.map_or(FAILED, |work| work(None))
    })
}

/// Opens the window, calls `start`, and serves the window until the link is dropped.
fn show(
    options: &Options,
    inbox: &Sender<Message>,
    start: &mut dyn FnMut(Link),
) -> Result<(), String> {
    let events = EventLoop::with_user_event().build().map_err(no_server)?;
    let shared = Arc::new(Shared {
        frame: Mutex::new(None),
        fps: options.display_fps.into(),
        mgsim: false.into(),
    });
    let mut app = App {
        options,
        inbox,
        start,
        link: Some(Link {
            news: events.create_proxy(),
            shared: shared.clone(),
            last: None,
        }),
        shared,
        view: None,
        modifiers: ModifiersState::empty(),
        failure: None,
    };
    let served = events.run_app(&mut app);
    app.failure
        .map_or(served.map_err(|error| error.to_string()), Err)
}

fn no_server(error: winit::error::EventLoopError) -> String {
    let named = |name| Some((name, env::var(name).ok().filter(|it| !it.is_empty())?));
    // The error begins with a place in the library's source.
    let error = error.to_string();
    let cause = error.splitn(2, ": ").last().unwrap_or_default();
    match named("WAYLAND_DISPLAY").or(named("DISPLAY")) {
        Some((name, value)) => format!("no display server at {name}={value} ({cause})"),
        None => format!("no display server ({})", cause.trim_end_matches('.')),
    }
}

struct App<'a> {
    options: &'a Options,
    inbox: &'a Sender<Message>,
    start: &'a mut dyn FnMut(Link),
    /// Until the window is open.
    link: Option<Link>,
    shared: Arc<Shared>,
    view: Option<View>,
    modifiers: ModifiersState,
    failure: Option<String>,
}

impl App<'_> {
    fn tell(&self, message: Message) {
        _ = self.inbox.send(message);
    }

    fn press(&mut self, key: &KeyEvent) {
        let mgsim = self.shared.mgsim.load(Ordering::Relaxed);
        match keys::interpret(&key.logical_key, key.text.as_deref(), self.modifiers, mgsim) {
            Some(Press::Bytes(bytes)) => self.tell(Message::Keys(bytes)),
            Some(Press::Interrupt) => self.tell(Message::Interrupt),
            Some(Press::Close) => self.tell(Message::Quit),
            Some(Press::Host(action)) => {
                if let Some(view) = &mut self.view {
                    view.perform(action);
                    self.shared.fps.store(view.fps(), Ordering::Relaxed);
                }
            }
            None => {}
        }
    }

    fn fail(&mut self, events: &ActiveEventLoop, cause: String) {
        self.failure = Some(cause);
        events.exit();
    }
}

impl ApplicationHandler<News> for App<'_> {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        if let Some(link) = self.link.take() {
            match View::open(events, self.options) {
                Ok(view) => {
                    self.view = Some(view);
                    (self.start)(link);
                }
                Err(cause) => self.fail(events, cause),
            }
        }
    }

    fn user_event(&mut self, events: &ActiveEventLoop, news: News) {
        let frame = self.shared.frame.lock().ok().and_then(|mut it| it.take());
        match (news, frame, &mut self.view) {
            (News::Finished, ..) => events.exit(),
            (News::Frame, Some(frame), Some(view)) => view.set_frame(frame),
            (News::Frame, ..) => {}
        }
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(view) = &mut self.view else { return };
        match event {
            WindowEvent::CloseRequested => self.tell(Message::Quit),
            WindowEvent::Destroyed => {
                view.note_destroyed();
                self.tell(Message::Quit);
            }
            WindowEvent::Resized(_) | WindowEvent::Occluded(false) => view.refresh(),
            WindowEvent::ScaleFactorChanged { .. } => view.take_natural_size(),
            WindowEvent::RedrawRequested => {
                if let Err(cause) = view.draw() {
                    self.fail(events, cause);
                }
            }
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::KeyboardInput {
                event,
                is_synthetic: false,
                ..
            } if event.state.is_pressed() => self.press(&event),
            _ => {}
        }
    }

    fn exiting(&mut self, events: &ActiveEventLoop) {
        // The surface must go while the connection to the display server is still there.
        self.view = None;
        // After Cmd-Q, macOS ends the process as soon as this returns, and `run_app` never does.
        let unasked = cfg!(target_os = "macos") && !events.exiting();
        if let Some(status) = failures::end_run().filter(|_| unasked) {
            failures::exit(status);
        }
    }
}
