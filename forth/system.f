\ The load order of the ROM. The builder expands each INCLUDE line; docs/forth-internals.md
\ tells the whole story.

\ Beside the ROM, the seed compiles a first copy of the compiler.
swap-spaces
INCLUDE bootstrap/seed.f
swap-spaces
INCLUDE core/state.f
swap-spaces
INCLUDE core/basics.f
INCLUDE compiler/load.f
INCLUDE bootstrap/handover.f
swap-spaces

\ That copy compiles the real one, and enough around it to interpret text.
INCLUDE core/basics.f
INCLUDE core/throw.f
INCLUDE core/utf-8.f
INCLUDE core/parse.f
INCLUDE compiler/load.f
INCLUDE compiler/raw.f
INCLUDE compiler/floats.f
build_float_stack FP!
INCLUDE core/stacks.f
INCLUDE core/cells.f
INCLUDE core/move.f
INCLUDE compiler/words.f
INCLUDE core/strings.f
INCLUDE core/literals.f
INCLUDE core/source.f
INCLUDE compiler/locals.f
INCLUDE compiler/locals-names.f
INCLUDE compiler/locals-lists.f
' compiled-local? locals-hook !
INCLUDE core/values.f
INCLUDE core/double.f
INCLUDE core/numbers.f
INCLUDE core/interpreter.f
' interpret build_interpreter !  forget-bootstrap

\ From here on the system compiles itself.
INCLUDE bios/host.f
INCLUDE bios/channel.f
INCLUDE bios/output.f
INCLUDE core/pictured.f
INCLUDE core/heap.f
INCLUDE core/encodings.f
INCLUDE core/text.f
INCLUDE bios/input.f
INCLUDE bios/terminal.f
INCLUDE bios/keys.f
INCLUDE core/forget.f
INCLUDE core/exceptions.f
INCLUDE core/messages.f
INCLUDE core/search-order.f
INCLUDE core/substitute.f
INCLUDE core/xchars.f
INCLUDE floats/load.f
INCLUDE passes/load.f
INCLUDE tools/conditional.f
INCLUDE tools/inspect.f
INCLUDE tools/on-demand.f
INCLUDE tools/backtrace.f
INCLUDE tools/glossary.f
INCLUDE tools/suggest.f
INCLUDE tools/troubles.f
INCLUDE tools/report.f
INCLUDE tools/monitor.f
INCLUDE runtime/memory-map.f
INCLUDE runtime/jobs.f
INCLUDE runtime/arguments.f
INCLUDE runtime/faults.f
INCLUDE runtime/aside.f

\ The machine's words, and files.
INCLUDE bios/machine.f
INCLUDE bios/hbw.f
INCLUDE bios/framebuffer.f
INCLUDE bios/tile.f
INCLUDE bios/tile-tools.f
INCLUDE tools/code.f
INCLUDE bios/interrupts.f
INCLUDE bios/calendar.f
INCLUDE bios/crc-unit.f
INCLUDE files/load.f
INCLUDE extras/load.f

INCLUDE core/environment.f
INCLUDE runtime/more-stacks.f
INCLUDE runtime/cores.f
INCLUDE runtime/boot.f
