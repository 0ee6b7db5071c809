\ Strings, parsing, the console and the printing of numbers.

CREATE room 200 ALLOT

TESTING strings
T{ S" ab" S" ac" COMPARE S" ab" S" ab" STR= S" ab" S" b" STR< S" Ab" S" aB" CAPSCOMPARE -> -1 -1 -1 0 }T
T{ S" abc" S" ab" STRING-PREFIX? S" abc" S" ab" STRING-SUFFIX? S" abcd" S" cd" SEARCH ROT C@
   -> -1 0 2 -1 99 }T
T{ S" a,bc" ',' SCAN NIP S" xxa" 'x' SKIP NIP S" a  " -TRAILING NIP S" abc" 2 /STRING SWAP C@ -> 3 1 1 1 99 }T
T{ S" a,bc" ',' $SPLIT NIP ROT DROP 'a' TOUPPER S\" ab\0c" DROP CSTRING>SSTRING NIP NEWLINE SWAP C@
   -> 1 2 65 2 1 10 }T
T{ #BELL #BS #TAB #LF #FF #CR #ESC #DEL C/L S" MP64_NO_SUCH_VARIABLE" GETENV NIP
   -> 7 8 9 10 12 13 27 127 64 0 }T
S" one" room PLACE  S"  two" room +PLACE  room COUNT TYPE CR
CREATE texts  S" three" STRING,  ," four"  texts COUNT 2DUP TYPE + COUNT TYPE CR
: texts  [ S" five" ] SLITERAL TYPE  C"  six" COUNT TYPE  ."  seven"  .\" \teight\x21\n" ;  texts
S" you" S" who" REPLACES  S" hi %who%, 5%%" room 200 SUBSTITUTE . TYPE  S"  1%" room UNESCAPE TYPE CR
S" ab" S" cd" S+  S" ef" APPEND TYPE CR
VARIABLE s  S" a,b" s $!  S" ,c" s $+!  'd' s C$+!  S" xy" s 1 $INS  s 0 1 $DEL  s $. CR
s ',' :NONAME TYPE SPACE ; $ITER  2 s $!LEN  s $@ TYPE CR
T{ s $@LEN s $FREE s $@LEN S" a" s $! s $OFF s $@LEN -> 2 0 0 }T
SNAPSHOT-OUTPUT strings

TESTING parsing
T{ ')' PARSE abc) NIP PARSE-NAME de NIP PARSE-WORD f NIP NAME gh NIP BL WORD ijk C@ -> 3 2 1 2 3 }T
T{ S" 1 2 + SOURCE NIP SOURCE-ID BLK @ >IN @" EVALUATE S" z" ' CHAR EXECUTE-PARSING -> 3 38 -1 0 38 122 }T
T{ S" TIB SOURCE DROP = #TIB @ REFILL" EVALUATE -> -1 31 0 }T
VARIABLE rounds  : once-more  1 rounds +!  rounds @ 2 < IF RESTORE-INPUT THROW THEN ;
T{ S" SAVE-INPUT once-more" EVALUATE rounds @ -> 2 }T

TESTING reading numbers
T{ #10 &10 $A 0xA %1010 'A' -$10 $-10 1.5 DPL @ HEX 1F BASE @ DECIMAL
   -> 10 10 10 10 10 65 -16 -16 15 0 1 31 16 }T
T{ 0. S" 12x" >NUMBER NIP S" -12" S>NUMBER? S" x" S>NUMBER? NIP NIP '7' DIGIT? 'z' DIGIT?
   -> 12 0 1 -12 -1 -1 0 7 -1 0 }T
T{ 0. S"  34 " DROP CONVERT C@ -> 34 0 32 }T

TESTING printing
-1 .  -1 U.  -1. D.  -1. UD.  CR  5 4 .R  5 4 U.R  -5. 4 D.R  5. 4 UD.R  CR
HEX FF DEC. DECIMAL  255 HEX.  rounds ?  'x' EMIT 3 SPACES .( done) CR
-1234 DUP ABS 0 <# # # '.' HOLD #S ROT SIGN S" $ " HOLDS #> TYPE  7. <<# #S #> TYPE #>> CR
1 2 3 .S CLEARSTACK CR
' DUP >NAME  DUP .NAME DUP ID. .ID  FORTH-WORDLIST .VOC CR
PAGE 3 4 AT-XY
SNAPSHOT-OUTPUT printing
T{ EMIT? FORM TERMSIZE COLS ROWS -> -1 24 80 80 24 80 24 }T

TESTING keys
T{ KEY? S" ab" QUEUE-KEYS KEY? KEY EKEY? EKEY EKEY>CHAR -> 0 -1 97 -1 98 -1 }T
T{ K-UP QUEUE-KEY EKEY EKEY>FKEY SWAP K-UP = -> -1 -1 }T
T{ S\" line\nmore text\n" QUEUE-KEYS room 20 ACCEPT room C@ room 20 EXPECT SPAN @ -> 4 108 9 }T
: arrives? ( c-addr u key -- flag )  >R QUEUE-KEYS EKEY R> = ;
T{ S\" \e[D" K-LEFT arrives? S\" \e[C" K-RIGHT arrives? S\" \e[B" K-DOWN arrives? -> -1 -1 -1 }T
T{ S\" \e[H" K-HOME arrives? S\" \e[F" K-END arrives? S\" \e[2~" K-INSERT arrives? -> -1 -1 -1 }T
T{ S\" \e[3~" K-DELETE arrives? S\" \e[5~" K-PRIOR arrives? S\" \e[6~" K-NEXT arrives? -> -1 -1 -1 }T
T{ S\" \eOP" K-F1 arrives? S\" \eOQ" K-F2 arrives? S\" \eOR" K-F3 arrives? -> -1 -1 -1 }T
T{ S\" \eOS" K-F4 arrives? S\" \e[15~" K-F5 arrives? S\" \e[17~" K-F6 arrives? -> -1 -1 -1 }T
T{ S\" \e[18~" K-F7 arrives? S\" \e[19~" K-F8 arrives? S\" \e[20~" K-F9 arrives? -> -1 -1 -1 }T
T{ S\" \e[21~" K-F10 arrives? S\" \e[23~" K-F11 arrives? S\" \e[24~" K-F12 arrives? -> -1 -1 -1 }T
T{ S\" \e[1;8A" K-UP K-SHIFT-MASK OR K-ALT-MASK OR K-CTRL-MASK OR arrives? -> -1 }T
