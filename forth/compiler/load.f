\ The compiler, in load order. The build loads it twice: see ../system.f.

INCLUDE troubles.f
INCLUDE dictionary.f
INCLUDE index.f
INCLUDE defining.f
INCLUDE tokens.f

\ From tokens to code.
INCLUDE emit.f
INCLUDE items.f
INCLUDE registers.f
INCLUDE layouts.f
INCLUDE conditions.f
INCLUDE branches.f
INCLUDE generate.f

\ From words to tokens.
INCLUDE return-stack.f
INCLUDE flow.f
INCLUDE definition.f

\ The primitives and control structures.
INCLUDE stack.f
INCLUDE arithmetic.f
INCLUDE memory.f
INCLUDE loops.f
INCLUDE control.f
