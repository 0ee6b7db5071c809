\ Words outside the standard that programs written for other systems, above all Gforth, assume.

INCLUDE small-words.f
INCLUDE floored.f
INCLUDE dialects.f
INCLUDE names.f
INCLUDE macros.f
INCLUDE control.f
INCLUDE try.f
INCLUDE interpreted-loops.f
INCLUDE structs.f
INCLUDE heap-strings.f
INCLUDE folders.f
INCLUDE debugging.f
INCLUDE forth94.f
