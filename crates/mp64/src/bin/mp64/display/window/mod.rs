//! The window. It has to live on the main thread, so the machine runs on another.

mod canvas;
mod failures;
mod focus;
mod keys;
mod link;
mod mouse;
mod positions;
mod view;

use std::io::{self, IsTerminal};
use std::sync::mpsc::Sender;
use std::{env, thread};

use mp64::{Gesture, Switch};
use winit::application::ApplicationHandler;
use winit::error::EventLoopError;
use winit::event::{DeviceEvent, DeviceId, ElementState, KeyEvent, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::{ModifiersState, NamedKey};
use winit::window::WindowId;

use crate::console::{Message, Trip};
use crate::options::Options;
use crate::status::FAILED;
use keys::{Action, Press, Stroke};
pub use link::Link;
use link::{News, Shared};
use view::View;

/// Does `work` beside a window, or after a warning without one, and returns its status.
pub fn run_beside(
    options: &Options,
    has_prompt: bool,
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
        let takes_focus = !(has_prompt && io::stdin().is_terminal());
        failures::guard(|| show(options, takes_focus, &inbox, &mut start))
    });
    ended.unwrap_or_else(|cause| {
        super::warn_of_no_window(&cause);
        work.map_or(FAILED, |work| work(None))
    })
}

/// Opens the window, calls `start`, and serves the window until the link is dropped.
fn show(
    options: &Options,
    takes_focus: bool,
    inbox: &Sender<Message>,
    start: &mut dyn FnMut(Link),
) -> Result<(), String> {
    let events = EventLoop::with_user_event().build().map_err(no_server)?;
    let shared = Shared::default();
    shared.lock().fps = options.display_fps;
    let mut app = App {
        options,
        takes_focus,
        inbox,
        start,
        link: Some(Link::new(events.create_proxy(), shared.clone())),
        shared,
        view: None,
        modifiers: ModifiersState::empty(),
        wheel: mouse::Wheel::default(),
        failure: None,
    };
    let served = events.run_app(&mut app).map_err(|error| match error {
        // Nothing here asks for an exit code, so it is that of a broken connection.
        EventLoopError::ExitFailure(_) => failures::SERVER_GONE.to_owned(),
        other => other.to_string(),
    });
    app.failure.map_or(served, Err)
}

fn no_server(error: EventLoopError) -> String {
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
    takes_focus: bool,
    inbox: &'a Sender<Message>,
    start: &'a mut dyn FnMut(Link),
    /// Until the window is open.
    link: Option<Link>,
    shared: Shared,
    view: Option<View>,
    modifiers: ModifiersState,
    wheel: mouse::Wheel,
    failure: Option<String>,
}

impl App<'_> {
    fn tell(&self, message: Message) {
        _ = self.inbox.send(message);
    }

    fn throw(&self, switch: Option<Switch>, state: ElementState) {
        let gesture = match state {
            ElementState::Pressed => switch.map(Gesture::Press),
            ElementState::Released => switch.map(Gesture::Release),
        };
        gesture.inspect(|&it| self.tell(Message::Gesture(it)));
    }

    fn take_key(&mut self, key: &KeyEvent) {
        let (usage, mgsim) = (positions::usage(key.physical_key), self.shared.lock().mgsim);
        let stroke = Stroke {
            key: &key.logical_key,
            text: key.text.as_deref(),
            usage,
            held: self.modifiers,
        };
        let press = stroke.interpret(mgsim).filter(|_| key.state.is_pressed());
        if !key.repeat && (mgsim || !matches!(press, Some(Press::Host(_) | Press::Trip(_)))) {
            self.throw(usage.map(Switch::Key), key.state);
        }
        if key.logical_key == NamedKey::F12 && !key.state.is_pressed() {
            self.tell(Message::Trip(Trip::EndRewind));
        }
        let Some((press, view)) = press.zip(self.view.as_mut()) else {
            return;
        };
        // The Escape that has ended a game must not close its window too.
        let dismisses = key.logical_key == NamedKey::Escape && !key.repeat && view.has_ended();
        match press {
            _ if dismisses => self.tell(Message::Quit),
            Press::Bytes(bytes) => self.tell(Message::Keys(bytes)),
            Press::Interrupt => self.tell(Message::Interrupt),
            Press::Close => self.tell(Message::Quit),
            Press::Host(Action::FullScreen | Action::Screenshot) | Press::Trip(_) if key.repeat => {
            }
            Press::Trip(trip) => self.tell(Message::Trip(trip)),
            Press::Host(action) => {
                view.perform(action);
                self.shared.lock().fps = view.fps();
            }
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
            match View::open(events, self.options, self.takes_focus) {
                Ok(view) => {
                    self.view = Some(view);
                    (self.start)(link);
                }
                Err(cause) => self.fail(events, cause),
            }
        }
    }

    fn user_event(&mut self, events: &ActiveEventLoop, news: News) {
        let frame = self.shared.lock().frame.take();
        if let Some((frame, view)) = frame.zip(self.view.as_mut()) {
            view.set_frame(frame);
        }
        match (news, &mut self.view) {
            (News::Finished, _) => events.exit(),
            (News::Status(status), Some(view)) => view.set_status(status),
            (News::Flipping, Some(view)) => view.note_flipping(),
            _ => {}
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
            } => self.take_key(&event),
            WindowEvent::Focused(false) => {
                self.tell(Message::Gesture(Gesture::ReleaseAll));
                self.tell(Message::Trip(Trip::EndRewind));
            }
            WindowEvent::CursorMoved { position, .. } => {
                if let Some((x, y)) = view.pixel_at(position.x, position.y) {
                    self.tell(Message::Gesture(Gesture::Point(x, y)));
                }
            }
            WindowEvent::MouseInput { state, button, .. } => {
                self.throw(mouse::switch(button), state)
            }
            WindowEvent::MouseWheel { delta, .. } => {
                let notches = self.wheel.turn(delta);
                self.tell(Message::Gesture(Gesture::Scroll(notches)));
            }
            _ => {}
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let DeviceEvent::Button { button, state } = event {
            self.wheel.note_raw_button(button, state.is_pressed());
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
