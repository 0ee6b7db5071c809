\ The compiler, in load order. The build loads it twice: see ../system.f.

INCLUDE dictionary.f
INCLUDE index.f
INCLUDE defining.f
INCLUDE tokens.f
INCLUDE emit.f
INCLUDE items.f
INCLUDE layouts.f
INCLUDE conditions.f
INCLUDE branches.f
INCLUDE generate.f
INCLUDE flow.f
INCLUDE loop-frames.f
INCLUDE definition.f
INCLUDE stack.f
INCLUDE arithmetic.f
INCLUDE memory.f
INCLUDE loops.f
INCLUDE control.f
