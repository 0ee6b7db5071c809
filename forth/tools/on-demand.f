\ Words that are seldom used live on the system disk, and are loaded when they first run.

DEFER require-system-file ( c-addr u -- )
DEFER read-system-file ( c-addr u -- heap-addr u )

\ The module defines a word of the same name, which hides the one here until it is forgotten.
: load-and-run {: stub file length -- :}
   STATE @ GET-CURRENT 2>R  STATE OFF  FORTH-WORDLIST SET-CURRENT
   file length require-system-file  2R> SET-CURRENT STATE !
   stub NAME>STRING seek  flag_system public-by  DUP stub = IF NAME>STRING undefined THEN EXECUTE ;
: on-demand ( "name" "file" -- )
   next-name define-as  owner @ literal,  next-name POSTPONE SLITERAL
   POSTPONE load-and-run  finish-definition ;

\ Prints what a word does; alone, it prints where to start.
on-demand HELP system/help.f ( "name" -- )
\ Prints the file, the line, the comment and the source of a word.
on-demand LOCATE system/help.f ( "name" -- )
\ Prints the machine code of a word, with the names of the words that it uses.
on-demand SEE system/see.f ( "name" -- )
