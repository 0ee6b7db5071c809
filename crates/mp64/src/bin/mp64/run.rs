//! From the options to a running machine, and from its end to an exit status.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::ExitCode;

use clap::ArgMatches;
use mp64::{Builder, Job, Machine, Recording, Stats};

use crate::console::{self, Console, Inbox};
use crate::display::{Screens, window};
use crate::ending::{self, Attendance, Watchdog, contain};
use crate::options::{Clock, Display, Options, Profiling, has_extension, refuse_unsupported};
use crate::saves::SaveFile;
use crate::session::{Session, Watch};
use crate::sound::Listeners;
use crate::states::{self, Origin};
use crate::status::{self, Outcome, Stop, UNUSABLE};
use crate::tool_output::save;
use crate::{disk, jobs, slips};

pub fn run(options: &Options, matches: &ArgMatches) -> ExitCode {
    if let Err(error) = refuse_unsupported(matches).and_then(|()| slips::refuse(options)) {
        return status::conclude(Err(error.into()));
    }
    if options.engine.is_none() {
        crate::notice::of_the_interpreter();
    }
    console::signals::take_suspensions(false);
    ending::end_on_panic();
    let watchdog = options.timeout.map(Watchdog::start);
    let inbox = Inbox::new();
    let watch = options.watch.then(|| Watch::new(options, inbox.sender()));
    let jobs = match jobs::list(options, matches) {
        Ok(jobs) => jobs,
        Err(error) => return status::conclude(Err(error.into())),
    };
    if options.watch && jobs.is_empty() && options.bios.is_none() {
        let refusal = "error: --watch needs a FILE or -e CODE to run";
        return status::conclude(Err(Stop::complaining(UNUSABLE, refusal)));
    }
    let origin = match options.states.read() {
        Ok(origin) => origin,
        Err(stop) => return status::conclude(Err(stop)),
    };
    let mail = inbox.sender();
    let has_prompt = wants_prompt(options, &jobs, &origin);
    let work = move |window| {
        let (mut session, build) = match prepare(options, jobs, origin, inbox, window) {
            Ok(prepared) => prepared,
            Err(stop) => return stop.announce(),
        };
        let attendance = session.attend();
        let outcome = contain(|| session.run(watch, &|| build(jobs::list(options, matches)?)));
        let status = conclude(session, outcome, &attendance, options);
        drop(watchdog);
        status
    };
    let status = match options.display {
        Some(Display::Window) => window::run_beside(options, has_prompt, mail, work),
        _ => work(None),
    };
    console::signals::die_if_told_to();
    status.into()
}

fn wants_prompt(options: &Options, jobs: &[Job], origin: &Origin) -> bool {
    let is_idle = jobs.is_empty() && !origin.has_work();
    let recorded = origin.recording.as_ref().map(Recording::has_prompt);
    options.interactive || recorded.unwrap_or(is_idle && io::stdin().is_terminal())
}

/// The session, and what makes more machines like its first.
fn prepare(
    options: &Options,
    mut jobs: Vec<Job>,
    origin: Origin,
    inbox: Inbox,
    window: Option<window::Link>,
) -> Outcome<(Session, impl Fn(Vec<Job>) -> Outcome<Machine>)> {
    let (typing, watching) = (io::stdin().is_terminal(), io::stdout().is_terminal());
    let repl = wants_prompt(options, &jobs, &origin);
    if jobs.is_empty() && !repl && !origin.has_work() {
        jobs.push(Job::script());
    }
    let displayed = window.is_some() || (watching && options.display == Some(Display::Terminal));
    let attended = displayed || (typing && (watching || repl));
    let is_live = attended || options.gforth || options.network.are_given();
    let clock = (options.clock).unwrap_or(match () {
        () if origin.recording.is_some() && !displayed => Clock::Virtual,
        () if !is_live => Clock::Virtual,
        () if origin.recording.is_some() || options.states.record_input.is_some() => Clock::Paced,
        () => Clock::Real,
    });

    let build = move |jobs: Vec<Job>| -> Outcome<Machine> {
        let mut machine = build(options, &origin, clock, displayed)?;
        (jobs::preamble(options).into_iter().chain(jobs)).for_each(|job| machine.start(job));
        Ok(machine)
    };
    let mut machine = build(jobs)?;
    let link = options.network.connect(inbox.sender())?;
    let mut console = Console::new(inbox, clock != Clock::Real, window.is_some());
    let screens = Screens::new(options, window, &mut console, &mut machine)?;
    let listeners = Listeners::new(options, displayed)?;
    let session = Session::new(machine, console, screens, listeners, repl, options);
    Ok((session.linked(link), build))
}

fn build(options: &Options, origin: &Origin, clock: Clock, displayed: bool) -> Outcome<Machine> {
    let mut builder = Machine::builder()
        .cores(options.cores)
        .extmem(options.extmem)
        .screen_connected(displayed)
        .paced(clock == Clock::Paced)
        .listening(displayed || options.record_sound.is_some())
        .store(SaveFile::of(options))
        .debugging(options.debug)
        .sampling(options.profile.is_some() || options.folded.is_some())
        .profiling(options.profile == Some(Profiling::Exact));
    if let Some(kib) = options.ram {
        builder = builder.ram(kib);
    }
    if let Some(mib) = options.vram {
        builder = builder.vram(mib);
    }
    if clock == Clock::Real {
        builder = builder.clock(mp64::Clock::Real);
    }
    if let Some(engine) = options.engine {
        builder = builder.engine(engine.into());
    }
    if let Some(path) = &options.bios {
        builder = load_bios(builder, path)?;
    }
    if let Some(path) = &options.dir {
        builder = builder.folder(path);
    }
    if let Some(program) = &options.exported {
        let volume = program.volume();
        builder = builder.files(volume.map_err(|it| mp64::Error::Setup(it.to_string()))?);
    }
    if let Some(path) = &options.disk {
        // Another ROM may format a disk, as the original's does.
        if options.bios.is_some() {
            disk::create_blank_if_absent(path)?;
        }
        builder = builder.disk(path);
    }
    if let Some(cycles) = options.max_cycles {
        builder = builder.max_cycles(cycles);
    }
    if let Some(timeout) = options.timeout {
        builder = builder.timeout(timeout);
    }
    let mut machine = match &origin.state {
        Some((path, state)) => builder.resume(state).map_err(states::blame(path))?,
        None => builder.build()?,
    };
    if let Some(recording) = &origin.recording {
        machine.replay(recording.clone())?;
    }
    if options.states.record_input.is_some() {
        machine.record_input()?;
    }
    // Were it neither recorded nor exported, this run would have the host's entropy.
    let stands_in = options.states.record_input.is_some() && options.clock.is_none();
    if clock == Clock::Paced && (stands_in || options.varies) {
        machine.seed_random(RandomState::new().hash_one(()));
    }
    if let Some(word) = &options.trace {
        machine.trace(io::stderr(), word.as_deref());
    }
    Ok(machine)
}

fn load_bios(builder: Builder, path: &Path) -> Outcome<Builder> {
    if has_extension(path, &["asm", "s"]) {
        let assembly = mp64_asm::assemble_file(path);
        let assembly = assembly.map_err(|it| Stop::complaining(UNUSABLE, it))?;
        return Ok(builder.rom(assembly.bytes).labels(assembly.labels));
    }
    Ok(builder.rom(crate::asm::read_rom(path)?))
}

/// Saves and prints what was asked for, however the run ended. The first failure sets the status.
fn conclude(session: Session, outcome: Outcome, attendance: &Attendance, options: &Options) -> u8 {
    let (mut machine, mut console, screens, listeners) = session.into_parts();
    let stats = machine.stats();
    let picture = contain(|| Ok(screens.finish(&machine, &mut console.output)));
    let recorded = contain(|| listeners.finish(&mut machine));
    let profile = machine.profile();
    let noted = contain(|| options.states.finish_recording(&machine));
    let state = options.states.save_state.as_deref();
    let suspended = state.map(|path| contain(|| states::save_state(&mut machine, path)));
    // The program's own files come first, as the rest may wait for a reader. One that is going to
    // be resumed must find them as it has left them.
    let closed = match suspended {
        Some(Ok(())) => Ok(()),
        _ => contain(|| Ok(machine.shut_down()?)),
    };
    let saved = contain(|| picture?.save());
    let printed = console.output.flush();
    console::modes::restore();
    let folded = match (&options.folded, &profile) {
        (Some(path), Some(profile)) => save(path, profile.folded().as_bytes(), &options.files),
        _ => Ok(()),
    };
    // The session may have come to the same end by itself.
    let known = outcome.as_ref().err().map(|stop| stop.status);
    let requested = attendance.request().filter(|it| Some(it.status) != known);
    let requested = requested.map_or(Ok(()), Err);

    let mut status = 0;
    for stop in [
        outcome, requested, saved, recorded, printed, folded, closed, noted,
    ]
    .into_iter()
    .chain(suspended)
    .filter_map(Result::err)
    {
        if stop.status != 0 {
            console.output.end_line();
        }
        let this = stop.announce();
        status = if status == 0 { this } else { status };
    }
    if let Some(profile) = profile.filter(|_| options.profile.is_some()) {
        console.output.end_line();
        status::inform(&profile.to_string());
        if let samples @ 1.. = profile.samples() {
            status::inform(&format!(
                "from {samples} samples; --profile=exact counts every cycle and call"
            ));
        }
    }
    if options.stats {
        console.output.end_line();
        status::inform(&describe(stats));
    }
    status
}

fn describe(stats: Stats) -> String {
    let (instructions, cycles) = (stats.instructions, stats.cycles);
    let seconds = stats.elapsed.as_secs_f64();
    let mips = instructions as f64 / seconds.max(1e-9) / 1e6;
    format!("{instructions} instructions, {cycles} cycles, {seconds:.3} seconds, {mips:.1} MIPS")
}
