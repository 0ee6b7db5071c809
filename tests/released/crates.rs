//! The main public items of the crates under `mp64`.

use std::collections::HashMap;
use std::io;
use std::path::Path;
use std::time::Duration;

use mp64_core::clock::{self, Clock};
use mp64_core::cpu::{Activity, Counters, Crc, Flags, Unit};
use mp64_core::devices::{
    Access, Destination, Device, FileMedium, HostDevice, Medium, Mgsim, Notice, Screen, Storage,
    Terminal, Uart, Warning,
};
use mp64_core::memory::Sizes;
use mp64_core::scanout::{Blank, Frame, Palette, PixelFormat, Scanout};
use mp64_core::{
    Board, Bus, BusFault, Cpu, Deadline, Engine, Event, Exit, Interpreter, Memory, Observer, System,
};
use mp64_fs::{FileType, Finding, Image, ImageFile, Listed};
use mp64_isa::{Decoded, Instruction, Reg, map};
use mp64_jit::Eagerness;
use mp64_system::dictionary::{self, GuestMemory, Word};

use super::user::User;

fn assembled(source: &str) -> Memory {
    let mut memory = Memory::new(0).unwrap();
    let bytes = mp64_asm::assemble("test", source).unwrap().bytes;
    memory.load_image(&bytes).unwrap();
    memory
}

fn system(source: &str) -> System {
    let board = Board::new(assembled(source), Clock::new_virtual());
    System::new(board, Box::<Interpreter>::default())
}

/// Implements each trait with only what the release required.
struct Minimal(Memory);

impl Bus for Minimal {
    fn memory(&mut self) -> &mut Memory {
        &mut self.0
    }
}

impl Engine for Minimal {
    fn run(&mut self, cpu: &mut Cpu, bus: &mut dyn Bus, _deadline: u64) -> Exit {
        cpu.step(bus).unwrap_or(Exit::Deadline)
    }
}

impl Observer for Minimal {
    fn admits(&mut self, _: &Cpu, _: &Memory, instruction: Option<Instruction>) -> bool {
        instruction.is_some_and(|it| it.to_string() != "halt")
    }

    fn interrupted(&mut self, _: &Cpu) {}
}

impl Device for Minimal {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        access.memory.bytes_from(offset)[0]
    }

    fn write_byte(&mut self, _: u64, _: u8, access: &mut Access) {
        let _: u64 = access.now();
        access.refuse();
    }
}

impl Medium for Minimal {
    fn sectors(&self) -> u32 {
        0
    }

    fn is_read_only(&self) -> bool {
        true
    }

    fn read(&mut self, _: u32, _: &mut [u8]) -> io::Result<()> {
        Ok(())
    }

    fn write(&mut self, _: u32, _: &[u8]) -> io::Result<()> {
        Ok(())
    }
}

impl GuestMemory for Minimal {
    fn bytes(&self, address: u64, length: u64) -> Option<&[u8]> {
        self.0.bytes(address, length)
    }
}

/// The signatures, fields and variants that the tests below do not use. This has only to compile.
#[rustfmt::skip]
const _: fn() = || {
    use mp64_core::{board::{AttachError, Devices}, tile};
    use mp64_isa::*;

    fn sent<T: Send>() {}
    fn shared<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    let _ = [sent::<System>, sent::<Board>, sent::<Storage>, sent::<Interpreter>];
    let _ = [shared::<Cpu>, shared::<Memory>, shared::<Clock>, shared::<Image>, shared::<Instruction>];

    let _ = |op: TileOp, control: u8| TileInstruction { op, source: TileSource::Tiles, control };
    let _ = [TileSource::Broadcast(Reg::R0), TileSource::Splat(0), TileSource::InPlace];
    let _ = |name, value| map::Symbol { name, value };
    let _: (usize, u8, &[map::Symbol]) = (MAX_LENGTH, TAKEN_CYCLES, map::host::SYMBOLS);
    let _: [u64; 4] = [map::memory::HBW_BASE, map::clock::HZ, map::uart::AT, map::fb::WIDTH];
    let _: [u8; 3] = [map::vector::VSYNC, map::csr::TMODE, map::host::EXIT];
    let _ = (Decoded::cycles, Instruction::branch_target, Reg::wrapping, Reg::number);
    let _ = (Condition::ALL, SystemOp::ALL, RegisterOp::ALL, MemoryOp::ALL, ImmediateOp::ALL);
    let _ = (ShiftOp::ALL, ByteOp::ALL, AccumulatorOp::ALL, MulDivOp::ALL, StringOp::ALL);
    let _ = (DictionaryOp::ALL, CryptoOp::ALL, CryptoRegisterOp::ALL, CryptoImmediateOp::ALL);
    let _ = (TileOp::ALL, TileOp::mnemonic, EncodeError::Illegal);

    let _: fn(&Path, &Path) -> Result<mp64_asm::Assembly, _> = mp64_asm::assemble_file_in;
    let _ = (Image::put, Image::pack, Image::read_unchecked, Image::repair, ImageFile::into_file);
    let _ = (Finding::is_damage, Finding::Leaked(0), mp64_fs::Error::is_about_image);
    let _ = |folder: &Path| Image::from_folder(folder);

    let _ = |cpu: Cpu| -> ([u64; 32], Flags, [Reg; 3], (u8, bool, u16), bool, Activity, [u64; 6], u8) {
        let Cpu { regs, flags, psel, xsel, spsel, d, q, t, user_mode, activity, ivec_id, .. } = cpu;
        let Cpu { cycles, instructions, ivt_base, trap_address, mpu_base, mpu_limit, .. } = cpu;
        let numbers = [cycles, instructions, ivt_base, trap_address, mpu_base, mpu_limit];
        (regs, flags, [psel, xsel, spsel], (d, q, t), user_mode, activity, numbers, ivec_id)
    };
    let _ = |cpu: Cpu| -> (tile::TileState, Crc, Counters) { (cpu.tile, cpu.crc, cpu.counters) };
    let _ = (Cpu::set_pc, Cpu::is_idle, Cpu::stopped, Cpu::resume, Cpu::restart_at, Cpu::execute);
    let _ = (Cpu::read_csr, Cpu::write_csr, Cpu::interrupt, Cpu::take_missing_unit, Unit::name);
    let _ = (Flags::from_bits, Flags::bits, Flags::zero, Flags::negative, Flags::set_zero);
    let _ = (tile::TILE_BYTES, tile::Plan::of, tile::TileState::read_csr, tile::TileState::write_csr);
    let _ = (Memory::watch, Memory::mark_code, Memory::pop_dirty, Memory::take_watch_hit);
    let _ = (Memory::is_dirty, Memory::base, Memory::shadow_distance, Memory::force, Memory::set_wrap);
    let _ = |ram, aperture, vram, hbw| [Sizes { ram, aperture, vram, hbw }, Sizes::LARGEST];
    let _ = |enabled, base, width, height, stride, format, palette: &'static Palette| {
        Scanout { enabled, base, width, height, stride, format, palette }
    };
    let _ = (Scanout::draw, PixelFormat::Rgb565.bytes(), Palette::get, Palette::set);
    let _ = (Board::set_bank_size, Board::bank_size, Board::scanout, AttachError::BadRange);
    let _ = |it: &mut Devices| {
        let _: (&mut Uart, &mut Terminal) = (&mut it.uart, &mut it.terminal);
        let _: (&mut Mgsim, &mut HostDevice) = (&mut it.mgsim, &mut it.host);
        let _: [&mut Storage; 2] = [&mut it.disk, &mut it.system_disk];
    };
    let _ = |it: HostDevice, screen: Mgsim| -> ([u64; 8], i64, bool) { (it.args, it.status, screen.screen_connected) };
    let _ = (Uart::push_input, Uart::pending_input, Uart::take_input, Terminal::size, Terminal::resize);
    let _ = (Storage::replace_medium, Storage::take_failure, FileMedium::new, Clock::new_real);
    let _ = |image| Notice::Dump { destination: Destination::StandardOutput, image };
    let _ = (Notice::Warning(Warning::OtherCore), Deadline::at_time, Deadline { cycles: 0, time: 0 });
    let _ = (System::next_frame, System::wait_until, System::raise_nmi, System::resume);
    let _ = [Exit::Unmasked, Exit::Attention, Exit::Idle, Exit::Watched { address: 0 }];
    let _ = [Exit::Trapped { vector: 0 }, Exit::Fault { vector: 0 }];
    let _ = [Event::HostCall(0), Event::Busy, Event::Idle { wake: None }, Event::Watched { address: 0 }];
    let _ = [Event::Trapped { vector: 0 }, Event::Fault { vector: 0 }];
    let _ = (dictionary::SOURCE, dictionary::inlined::<Minimal>, dictionary::word_at::<Minimal>);
};

#[test]
fn named_addresses_and_registers_keep_their_values() {
    let symbols: HashMap<_, _> = map::symbols().map(|it| (it.name, it.value)).collect();
    for line in include_str!("data/symbols.txt").lines() {
        let (name, value) = line.split_once(" 0x").unwrap();
        let (released, found) = (u64::from_str_radix(value, 16).ok(), symbols.get(name));
        // A device may gain registers.
        let has_grown = name.ends_with("_SIZE") && found.copied() > released;
        assert!(found.copied() == released || has_grown, "{name}");
    }
}

#[test]
fn instructions_are_encoded_decoded_and_shown() {
    let add = mp64_isa::AluOp::from_mnemonic("add").unwrap();
    let instruction = Instruction::Alu(add, Reg::new(1).unwrap(), Reg::R0);
    assert_eq!(instruction.encode().unwrap(), [0x70, 0x10]);
    let decoded = Decoded {
        instruction,
        length: 2,
        prefixed: false,
    };
    assert_eq!(mp64_isa::decode(&[0x70, 0x10]), Some(decoded));
    assert_eq!(instruction.to_string(), "add r1, r0");
}

#[test]
fn source_is_assembled_or_blamed() {
    let user = User::with("data");
    let assembly = mp64_asm::assemble_file(user.path("hello.asm")).unwrap();
    assert_eq!(assembly.bytes, user.read("hello.rom"));
    assert_eq!(
        (assembly.labels["next"], assembly.symbols["next"]),
        (22, 22)
    );
    assert_eq!((assembly.files.len(), assembly.warnings.len()), (1, 0));
    assert!(assembly.listing().to_string().contains("halt"));
    assert!(mp64_asm::disassemble(&[0x02]).to_string().contains("halt"));
    let error: mp64_asm::Diagnostic = mp64_asm::assemble("a", "\n nosuch").err().unwrap();
    assert_eq!((&error.file[..], error.line, error.column), ("a", 2, 2));
    assert!(error.to_string().contains(&error.message));
}

#[test]
fn images_are_read_changed_and_saved() {
    let user = User::with("data");
    let path = user.path("disk.img");
    let change = |image: &mut Image| image.create_folder("a").and(image.remove("blocks.fb"));
    ImageFile::open(&path).unwrap().update(change).unwrap();
    let image = Image::load(&path).unwrap();
    assert_eq!((image.sectors(), image.check().len()), (32, 0));
    let listed: Vec<Listed> = image.list();
    let greet = listed.iter().find(|it| it.path == "lib/greet.f").unwrap();
    assert_eq!((greet.file_type, greet.size), (FileType::FORTH, 20));
    let removed = image.read("blocks.fb");
    assert!(matches!(removed, Err(mp64_fs::Error::NotFound(_))));

    let mut image = Image::new(mp64_fs::DEFAULT_SECTORS).unwrap();
    image.write("a", b"text").unwrap();
    image.save(user.path("new.img"), false).unwrap();
    assert_eq!(image.into_bytes().len(), 2048 * mp64_fs::SECTOR_BYTES);
    let image = Image::from_bytes(user.read("new.img")).unwrap();
    assert_eq!(image.read("a").unwrap(), b"text");
}

#[test]
fn every_engine_runs_a_cpu_on_a_bus() {
    let plain: [Box<dyn Engine>; 3] = [
        Box::new(mp64_core::engine::Stepper),
        Box::<Interpreter>::default(),
        mp64_jit::best_engine(),
    ];
    let eagerness = [Eagerness::WhenHot, Eagerness::Soon, Eagerness::Always];
    let translators = eagerness.into_iter().filter_map(mp64_jit::translator);
    for mut engine in plain.into_iter().chain(translators) {
        let mut bus = Minimal(assembled("ldi r1, 6\nldi r4, 7\nmul r1, r4\nhalt"));
        let mut cpu = Cpu::new(bus.0.ram_size());
        assert_eq!(engine.run(&mut cpu, &mut bus, 1000), Exit::Halted);
        assert_eq!((cpu.regs[1], cpu.pc(), cpu.is_halted()), (42, 9, true));
    }
}

#[test]
fn memory_is_bounded_and_can_be_protected() {
    let mut memory = Memory::with_sizes(Sizes::BANK_0).unwrap();
    memory.store(8, b"ab").unwrap();
    memory.protect(8, 1, true).unwrap();
    assert_eq!(memory.write(8, b"x"), Err(BusFault));
    memory.bytes_mut(9, 1).unwrap()[0] = b'c';
    let mut loaded = [0; 2];
    memory.load(8, &mut loaded).unwrap();
    assert_eq!((&loaded, memory.bytes(1 << 20, 1)), (b"ac", None));
}

#[test]
fn a_system_runs_a_board_with_devices() {
    let mut system = system(
        "ldi64 r4, MEMORY_MMIO_BASE + 0x8000\n ld.b r1, r4
         ldi64 r4, MEMORY_MMIO_BASE + UART_AT\n st.b r4, r1\n halt",
    );
    let minimal = || Minimal(Memory::new(0).unwrap());
    let devices = &mut system.board.devices;
    devices.attach(0x8000..0x8001, Box::new(minimal())).unwrap();
    devices.disk = Storage::holding(minimal());
    assert!(devices.disk.has_medium());

    assert_eq!(system.run(Deadline::at_cycle(1)), Event::Deadline);
    let observed = system.run_observed(Deadline::NEVER, Some(&mut minimal()));
    assert_eq!(observed, Event::Refused);
    assert_eq!(system.run(Deadline::NEVER), Event::Halted);
    assert_eq!(system.board.devices.uart.take_output(), [0xF0]);
    assert!(system.clock_is_virtual() && system.now() == system.cpu.cycles);
    assert_eq!(clock::duration(clock::MILLISECOND).as_millis(), 1);
    assert_eq!(clock::ticks(Duration::from_secs(1)), map::clock::HZ);

    let (board, mut frame) = (&mut system.board, Frame::default());
    board.draw_screen(&mut frame);
    assert_eq!((board.screen(), frame.width()), (Screen::Framebuffer, 320));
    assert_eq!(board.why_blank(), Some(Blank::Disabled));
    assert!(board.take_notices().is_empty());
}

#[test]
fn the_rom_and_the_system_disk_are_built_in() {
    let disk = Image::from_bytes(mp64_system::DISK.to_vec()).unwrap();
    assert!(disk.read("graphics.f").is_ok());
    assert!(!mp64_system::ROM.is_empty() && mp64_system::WORD_REFERENCE.contains("`DUP`"));
    assert!(dictionary::built_in().any(|word: Word| word.name == "DUP" && word.public));

    let mut machine = mp64::Machine::new().unwrap();
    machine.eval("VARIABLE newest  newest").unwrap();
    let newest = dictionary::words(&machine, dictionary::LATEST)
        .next()
        .unwrap();
    let data = Some(machine.stack()[0] as u64);
    assert_eq!((&newest.name[..], newest.data), ("newest", data));
}
