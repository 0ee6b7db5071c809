\ Video modes by name, from a file in the format of Linux's fb.modes.
LIBRARY fbdev

256 BUFFER: modes-file
\ Names the file that FBSET and FB_MODES read; at first it is fb.modes.
: FB_MODES_FILE ( c-addr u -- )  ?counted modes-file PLACE ;
S" fb.modes" FB_MODES_FILE

2VARIABLE unread
2VARIABLE lexeme
VARIABLE line-number
: peek ( -- char )  unread 2@ DROP C@ ;
: more? ( -- flag )  unread @ 0<> ;
: advance ( -- )  peek 10 = IF 1 line-number +! THEN  unread 2@ 1 /STRING unread 2! ;
: skip-until {: stop? -- :}  BEGIN more? WHILE peek stop? EXECUTE 0= WHILE advance REPEAT THEN ;
: skip-blanks ( -- )
   BEGIN [: BL > ;] skip-until  more? WHILE peek [CHAR] # = WHILE [: 10 = ;] skip-until REPEAT THEN ;
: take-until ( xt -- )  unread 2@ DROP SWAP skip-until  unread 2@ DROP OVER - lexeme 2! ;
: delimiter? ( char -- flag )  DUP BL <= SWAP [CHAR] # = OR ;
: next-lexeme ( -- )  skip-blanks ['] delimiter? take-until ;
: is? ( c-addr u -- flag )  lexeme 2@ STR= ;

: expected ( c-addr u -- )
   begin-detail  modes-file COUNT TYPE ." :" line-number @ .decimal ." : expected " TYPE
   ." , not "  lexeme @ IF lexeme 2@ 40 MIN TYPE ELSE ." the end of the file" THEN
   EINVAL end-detail THROW ;
: leading-number ( c-addr u -- n c-addr' u' )
   DUP >R  0 0 2SWAP 10 accumulate  R> OVER - 1 19 WITHIN 0= IF S" a number" expected THEN  ROT DROP ;
: read-number ( a-addr -- )
   next-lexeme lexeme 2@ leading-number NIP IF S" a number" expected THEN  SWAP ! ;
: read-flag ( -- flag )
   next-lexeme  S" true" is? S" high" is? OR DUP ?EXIT
   S" false" is? S" low" is? OR 0= IF S" true, false, high or low" expected THEN ;
: read-bit {: bit field -- :}  field @ bit INVERT AND  read-flag bit AND OR field ! ;
: read-name ( -- c-addr u )
   skip-blanks  more? IF peek [CHAR] " = ELSE FALSE THEN 0= IF next-lexeme S" a name in quotes" expected THEN
   advance  [: DUP [CHAR] " = SWAP 10 = OR ;] take-until
   more? IF peek [CHAR] " = ELSE FALSE THEN 0= IF S" a name in quotes" expected THEN  advance lexeme 2@ ;

FB_VAR_SCREENINFO BUFFER: listed
: read-geometry ( -- )
   listed VAR.XRES read-number  listed VAR.YRES read-number  listed VAR.XRES_VIRTUAL read-number
   listed VAR.YRES_VIRTUAL read-number  listed VAR.BITS_PER_PIXEL read-number ;
: read-timings ( -- )
   listed VAR.PIXCLOCK read-number  listed VAR.LEFT_MARGIN read-number  listed VAR.RIGHT_MARGIN read-number
   listed VAR.UPPER_MARGIN read-number  listed VAR.LOWER_MARGIN read-number
   listed VAR.HSYNC_LEN read-number  listed VAR.VSYNC_LEN read-number ;
: read-bitfield ( c-addr u bitfield -- c-addr' u' )  \ a length, or length/offset
   >R leading-number ROT R@ BITFIELD.LENGTH !
   [CHAR] / skip-char? IF leading-number ROT R@ BITFIELD.OFFSET ! THEN  RDROP  [CHAR] , skip-char? DROP ;
: read-bitfields ( -- )
   next-lexeme lexeme 2@
   listed VAR.RED 4 FB_BITFIELD * BOUNDS DO I read-bitfield  DUP 0= IF LEAVE THEN  FB_BITFIELD +LOOP
   NIP IF S" four bitfields at most" expected THEN ;
: read-option ( -- )
   S" geometry" is? IF read-geometry EXIT THEN
   S" timings" is? IF read-timings EXIT THEN
   S" rgba" is? IF read-bitfields EXIT THEN
   S" hsync" is? IF FB_SYNC_HOR_HIGH_ACT listed VAR.SYNC read-bit EXIT THEN
   S" vsync" is? IF FB_SYNC_VERT_HIGH_ACT listed VAR.SYNC read-bit EXIT THEN
   S" extsync" is? IF FB_SYNC_EXT listed VAR.SYNC read-bit EXIT THEN
   S" csync" is? IF FB_SYNC_COMP_HIGH_ACT listed VAR.SYNC read-bit EXIT THEN
   S" bcast" is? IF FB_SYNC_BROADCAST listed VAR.SYNC read-bit EXIT THEN
   S" gsync" is? IF FB_SYNC_ON_GREEN listed VAR.SYNC read-bit EXIT THEN
   S" sync" is? IF listed VAR.SYNC read-number EXIT THEN
   S" laced" is? IF FB_VMODE_INTERLACED listed VAR.VMODE read-bit EXIT THEN
   S" double" is? IF FB_VMODE_DOUBLE listed VAR.VMODE read-bit EXIT THEN
   S" grayscale" is? IF 1 listed VAR.GRAYSCALE read-bit EXIT THEN
   S" nonstd" is? IF listed VAR.NONSTD read-number EXIT THEN
   S" accel" is? IF FB_ACCELF_TEXT listed VAR.ACCEL_FLAGS read-bit EXIT THEN
   S" an option or endmode" expected ;
: read-mode ( -- c-addr u )  \ gives its name, and leaves the rest in listed
   S" mode" is? 0= IF S" mode" expected THEN  read-name  listed FB_VAR_SCREENINFO ERASE
   BEGIN next-lexeme S" endmode" is? 0= WHILE read-option REPEAT ;

: read-modes {: xt -- :}  BEGIN next-lexeme lexeme @ WHILE read-mode xt EXECUTE REPEAT ;
\ Executes xt ( c-addr u -- ) for each mode of the file.
: each-mode {: xt -- :}
   modes-file COUNT SLURP-FILE plain-text OVER {: text :}  unread 2!  1 line-number !
   xt ['] read-modes CATCH  text FREE THROW  THROW ;

: .listed-mode ( c-addr u -- )
   TUCK TYPE 20 SWAP - 1 MAX SPACES  listed .resolution ." x" listed VAR.BITS_PER_PIXEL @ DEC.
   listed .rates  listed VAR.VMODE @ FB_VMODE_INTERLACED AND IF ."  interlaced" THEN CR ;
\ Lists the modes of the file, with their sizes and rates.
: FB_MODES ( -- )  ['] .listed-mode each-mode ;

2VARIABLE sought
FB_VAR_SCREENINFO BUFFER: found-mode
VARIABLE found?
: keep-if-sought ( c-addr u -- )
   sought 2@ STR= found? @ 0= AND IF listed found-mode FB_VAR_SCREENINFO MOVE  found? ON THEN ;
: find-mode ( c-addr u -- )
   sought 2!  found? OFF  ['] keep-if-sought each-mode  found? @ ?EXIT
   begin-detail  modes-file COUNT TYPE ."  has no mode " sought 2@ TYPE CR ." FB_MODES lists the modes"
   EINVAL end-detail THROW ;
\ Fills in var from the first mode of the file that has this name.
: FB_FIND_MODE ( c-addr u var -- ior )
   >R ['] find-mode attempt  DUP 0= IF found-mode R@ FB_VAR_SCREENINFO MOVE THEN RDROP ;

: parse-mode-name ( "name" -- c-addr u )
   >IN @ next-name OVER C@ [CHAR] " = IF 2DROP >IN !  [CHAR] " PARSE 2DROP [CHAR] " PARSE ELSE ROT DROP THEN ;
: FBSET ( "name" -- )  parse-mode-name find-mode  found-mode FB0 FBIOPUT_VSCREENINFO THROW ;
