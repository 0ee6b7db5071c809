\ The text of each THROW code.

chain messages
: add-message ( c-addr u n -- )  messages link code, code-string, ;
: message: ( n "text<eol>" -- )  parse-line ROT add-message ;
: message ( n -- c-addr u )  \ empty if the code has none
   messages BEGIN @ DUP WHILE 2DUP CELL+ @ = UNTIL NIP 2 CELLS + COUNT ELSE NIP 0 THEN ;

VARIABLE last-exception  -4095 last-exception !
\ Gives a new THROW code that is reported with this text.
: EXCEPTION ( c-addr u -- n )  -1 last-exception +!  last-exception @ DUP >R add-message R> ;

 -1 message: aborted
 -2 message: aborted
 -3 message: stack overflow
 -4 message: stack underflow
 -5 message: return stack overflow
 -6 message: return stack underflow
 -7 message: loops nested too deeply
 -8 message: dictionary overflow
 -9 message: invalid memory address
-10 message: division by zero
-11 message: result out of range
-12 message: argument type mismatch
-13 message: undefined word
-14 message: only for use in a definition
-15 message: cannot forget
-16 message: a name is missing
-17 message: pictured number too long
-18 message: string too long
-19 message: name too long
-20 message: write to a read-only location
-21 message: unsupported operation
-22 message: control structure mismatch
-23 message: misaligned address
-24 message: invalid numeric argument
-25 message: return stack imbalance
-26 message: loop parameters unavailable
-27 message: invalid recursion
-28 message: interrupted
-29 message: compiler nesting
-30 message: obsolescent feature
-31 message: not a word made by CREATE
-32 message: wrong kind of word
-33 message: cannot read block
-34 message: cannot write block
-35 message: invalid block number
-36 message: invalid file position
-37 message: file error
-38 message: no such file
-39 message: unexpected end of file
-40 message: invalid BASE for a float
-41 message: loss of precision
-42 message: floating-point division by zero
-43 message: floating-point result out of range
-44 message: floating-point stack overflow
-45 message: floating-point stack underflow
-46 message: invalid floating-point argument
-47 message: compilation word list deleted
-48 message: invalid POSTPONE
-49 message: search order overflow
-50 message: search order underflow
-52 message: control-flow stack overflow
-56 message: QUIT
-57 message: cannot read the console
-58 message: [IF] without [THEN]
-59 message: ALLOCATE failed
-60 message: FREE failed
-61 message: RESIZE failed
-77 message: malformed xchar
-78 message: SUBSTITUTE failed
-79 message: REPLACES failed
-256 message: illegal instruction
-257 message: the CPU stopped
-258 message: the compiler has broken one of its own rules
