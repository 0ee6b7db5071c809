\ The assembler lives on the system disk.

\ Defines a word in assembly, up to END-CODE.
on-demand CODE assembler.f ( "name" -- )
\ Makes the assembler's words the first list of the search order.
on-demand ASSEMBLER assembler.f ( -- )
