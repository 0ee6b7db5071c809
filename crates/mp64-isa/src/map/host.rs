//! The host device: what a UART cannot carry.
//!
//! The guest stores arguments in `ARG0` onward and writes a command's number to `COMMAND`. The
//! host carries it out before the next instruction, and leaves results in `ARG0` onward and 0 or
//! a Forth THROW code in `STATUS`. Commands are described as Forth stack effects, `ARG0` leftmost.
//! Text is UTF-8, given as address and length. Text that the host returns goes to a buffer given
//! as address and capacity; `length` is what was stored.

symbols! { "HOST";
    /// Where the registers are.
    AT: u64 = 0x3000;
    /// Writing a command's number runs it; 8 bits.
    COMMAND: u64 = 0x00;
    /// 0 if the last command succeeded; -38 for a missing file; else another THROW code.
    STATUS: u64 = 0x08;
    /// The machine's time in 100 MHz ticks; 64 bits, read-only.
    TIME: u64 = 0x10;
    /// While not 0, `IDL` ends once `TIME` has reached this value; 64 bits.
    ALARM: u64 = 0x18;
    /// The first of `ARG_COUNT` 64-bit argument registers.
    ARG0: u64 = 0x20;
    /// How many argument registers there are.
    ARG_COUNT: u64 = 8;

    /// `( status -- )` Ends the run. It returns if the machine is then saved, and loaded again.
    EXIT: u8 = 1;
    /// `( text length -- )` Writes to standard error.
    DIAGNOSTIC: u8 = 2;
    /// `( address length flag -- )` While the flag is set, stores to the range are bus faults.
    PROTECT: u8 = 3;
    /// `( entry latest -- )` Introduces the Forth system. Where the CPU cannot go on (HALT, a
    /// fault during trap entry, IDL with nothing to wake it) the host resumes it at `entry` with
    /// a `RESCUE_` reason in R1. `latest` is the address of the cell that holds the newest header.
    ANNOUNCE: u8 = 4;
    /// `( stack depth -- kind file )` The last job is over; waits for the next, a `JOB_` kind.
    /// The data stack is `depth` cells from address `stack` upward, top first.
    NEXT_JOB: u8 = 5;
    /// `( -- options ending )` The `OPTION_` bits, and 1 if the host is ending the run: the guest
    /// should then answer an interrupt by saving its files and asking for the next job.
    OPTIONS: u8 = 6;
    /// `( address buffer capacity -- length size )` Spells the instruction at `address`, which is
    /// `size` bytes long.
    DISASSEMBLE: u8 = 7;
    /// `( sp -- )` Asks for the monitor, once the return address at `sp` has been returned to.
    PAUSE: u8 = 8;
    /// `( -- mark )` Notes where the interpreter is in its source. Code that loads `mark` into R0
    /// with `LDI64` says that it came from there, and that the stacks are as at a call.
    SOURCE_MARK: u8 = 9;
    /// `( stack sp -- )` Nothing will catch the error that is being thrown. These are the tops of
    /// the data stack and the return stack.
    THROWN: u8 = 10;

    /// `( kind depth -- ended length )` Waits until a line, with its line feed, is in the UART, or
    /// sets `ended` if none will come. `kind` is a `LINE_` value. The host does any echo.
    WANT_LINE: u8 = 16;
    /// `( wait -- ended )` Moves typed keys, unechoed, to the UART; waits for one if asked to.
    WANT_KEY: u8 = 17;
    /// `( -- columns rows )` The size of the terminal; 80 by 24 without one.
    TERMINAL_SIZE: u8 = 18;
    /// `( -- )` Waits until the UART can finish its `RECEIVE`. The UART gives this command itself.
    WANT_BLOCK: u8 = 19;
    /// `( code-point -- columns )` How wide a terminal shows a character; 1 if it has no width.
    CHAR_WIDTH: u8 = 20;

    /// `( index buffer capacity -- size count )` One of the `count` arguments of the command line
    /// that have not been run or taken. `size` is its whole length.
    ARGUMENT: u8 = 24;
    /// `( -- )` Takes the first of them, which is then not run.
    ARGUMENT_TAKE: u8 = 25;
    /// `( name length buffer capacity -- length )` If `ARGUMENT` has given this name and it is a
    /// file's, the path that leads there; else nothing.
    ARGUMENT_PATH: u8 = 26;

    /// `( code message length -- )` Starts the report of an uncaught error.
    ERROR_BEGIN: u8 = 32;
    /// `( name length line-number text length offset width -- )` Adds a source position,
    /// innermost first. The offending word is `width` bytes at `offset` in the line `text`.
    ERROR_SOURCE: u8 = 33;
    /// `( name length -- )` Adds a word that was running, innermost first.
    ERROR_CALL: u8 = 34;
    /// `( text length -- )` Adds a line of advice.
    ERROR_HINT: u8 = 35;
    /// `( -- )` Ends the report; the job in hand has failed.
    ERROR_END: u8 = 36;

    /// `( -- volume )` Which `VOLUME_` is the working one.
    WORKING_VOLUME: u8 = 48;
    /// `( buffer capacity -- length )` Why the last failed command failed, as one clause.
    FAILURE_TEXT: u8 = 49;
    /// `( path length mode -- file )` Opens a file; `mode` is `MODE_` bits. A relative path
    /// starts at the working folder. `file` is never 0.
    FILE_OPEN: u8 = 50;
    /// `( file -- )`
    FILE_CLOSE: u8 = 51;
    /// `( file position buffer length -- count )` Reads fewer than `length` only at the end.
    FILE_READ: u8 = 52;
    /// `( file position buffer length -- )`
    FILE_WRITE: u8 = 53;
    /// `( file -- size )`
    FILE_SIZE: u8 = 54;
    /// `( file size -- )`
    FILE_RESIZE: u8 = 55;
    /// `( file -- )` Returns once what was written is durable.
    FILE_FLUSH: u8 = 56;
    /// `( file buffer capacity -- length )` The name that diagnostics give the file. For a job
    /// of kind `JOB_FILE`, `FILE_OPEN` accepts it and the paths beside it.
    FILE_NAME: u8 = 57;
    /// `( path length -- kind size )` `kind` is a `KIND_` value.
    PATH_STATUS: u8 = 58;
    /// `( path length buffer capacity -- length )` One spelling for all paths to a file.
    PATH_IDENTITY: u8 = 59;
    /// `( path length -- )` Deletes a file or an empty folder.
    PATH_DELETE: u8 = 60;
    /// `( path length new-path length -- )`
    PATH_RENAME: u8 = 61;
    /// `( path length -- )`
    FOLDER_CREATE: u8 = 62;
    /// `( path length index buffer capacity -- length kind size )` A folder's entries in the
    /// order of their names; `length` is 0 past the last.
    FOLDER_ENTRY: u8 = 63;

    /// `( name length data length -- )` Keeps the data in the program's store, wholly or not at all.
    DATA_SAVE: u8 = 76;
    /// `( name length buffer capacity -- length found )`
    DATA_LOAD: u8 = 77;
    /// `( name length -- )`
    DATA_DELETE: u8 = 78;

    /// `( name length -- )` As `CHECK_FRAME`, for the sound since the last such check.
    CHECK_SOUND: u8 = 79;
    /// `( -- )` A test's check has passed.
    CHECK_PASSED: u8 = 80;
    /// `( -- )` Ends a report in place of `ERROR_END`: a check has failed, and the test goes on.
    CHECK_FAILED: u8 = 81;
    /// `( name length -- )` Asks that the screen be checked against a snapshot. Ends a report, which
    /// is for the case that they differ.
    CHECK_FRAME: u8 = 82;
    /// `( name length -- )` The same for the console's output.
    CHECK_OUTPUT: u8 = 83;
    /// `( text length -- )` Queues input for the guest itself.
    QUEUE_KEYS: u8 = 84;
    /// `( frames -- )` Delays the input that is queued next.
    QUEUE_PAUSE: u8 = 85;
    /// `( frames -- left )` Has the NMI raised after this many frames, or never for 0. `left` is
    /// what remained of the count before.
    INTERRUPT_AFTER: u8 = 86;
    /// `( name length text length -- )` Plays this recording of input, and raises the NMI if the
    /// program is still running at its end.
    REPLAY_START: u8 = 87;
    /// `( -- playing interrupted )` Whether it is still being played, and whether it has raised the NMI.
    REPLAY_STATUS: u8 = 88;

    /// Interpret the text in `file`, which has no folder of its own.
    JOB_TEXT: u64 = 1;
    /// Interpret `file`.
    JOB_FILE: u64 = 2;
    /// Interpret console lines silently, to their end or the first error.
    JOB_SCRIPT: u64 = 3;
    /// Interpret console lines, answering each and surviving errors, to their end.
    JOB_REPL: u64 = 4;

    /// A line for the interpreter, which is interpreting.
    LINE_INTERPRET: u64 = 0;
    /// A line for the interpreter, which is inside a definition.
    LINE_COMPILE: u64 = 1;
    /// A line for the program.
    LINE_ACCEPT: u64 = 2;

    /// The CPU executed HALT.
    RESCUE_HALTED: u64 = 1;
    /// The CPU could not enter a trap handler.
    RESCUE_DOUBLE_FAULT: u64 = 2;
    /// The CPU idles and nothing can wake it.
    RESCUE_STUCK: u64 = 3;

    /// Compile for the monitor: inline no word of a program, and use `SOURCE_MARK` and `THROWN`.
    OPTION_DEBUGGING: u64 = 1;
    /// The host judges the `CHECK_` commands.
    OPTION_TESTING: u64 = 2;

    /// The working volume is a host folder.
    VOLUME_HOST: u64 = 0;
    /// The working volume is the attached disk.
    VOLUME_DISK: u64 = 1;

    /// Open for reading.
    MODE_READ: u64 = 1;
    /// Open for writing.
    MODE_WRITE: u64 = 2;
    /// Create the file, or empty it.
    MODE_CREATE: u64 = 4;

    /// A file.
    KIND_FILE: u64 = 1;
    /// A folder.
    KIND_FOLDER: u64 = 2;
}
