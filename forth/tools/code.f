\ The assembler lives on the system disk.

\ Defines a word in assembly, up to END-CODE.
on-demand CODE assembler.f ( "name" -- )
\ As DOES>, but what follows is assembly, up to END-CODE.
on-demand ;CODE assembler.f ( -- a-addr )  compiling
\ Makes the assembler's words the first list of the search order.
on-demand ASSEMBLER assembler.f ( -- )
