\ The state that outlives one definition. The build compiles the compiler twice, and the two
\ work side by side for a while, so what they share is declared here, once.

\ An input source's frame goes on from where the kernel's variables end; see core/source.f.
\ Holds the number of the block being interpreted, or 0.
VARIABLE BLK ( -- a-addr )
VARIABLE source-identity        \ what SOURCE-ID gives
VARIABLE source-refill          \ xt ( -- flag ) that reads the next line
VARIABLE source-close           \ xt ( -- ) to run when the source is left, or 0
CREATE source-name  16 ALLOT    \ a string for diagnostics; empty for EVALUATE
VARIABLE source-line            \ the number of the line in hand
VARIABLE source-text            \ the text that lines are taken from
VARIABLE source-size
VARIABLE source-allocation      \ memory to free when the source is left, or 0
VARIABLE source-position        \ the offset of the line in hand
VARIABLE source-cursor          \ points to the offset of the next line
VARIABLE own-cursor             \ what it points to, unless a file keeps that offset
VARIABLE source-rp              \ the return stack as the interpreter needs to find it
VARIABLE name-offset            \ where the name parsed last is in the line
VARIABLE name-length
VARIABLE base-outside           \ the BASE to restore when a library ends, or 0
\ A nested source inherits the rest.
VARIABLE library-list           \ the word list for helper words, or 0; see LIBRARY
VARIABLE system-source          \ true in the ROM's sources and in files of the system disk
VARIABLE inherited-order        \ how many lists of the search order such a file has not asked for
VARIABLE source-file            \ the file being loaded, or 0
var_data @ var_source - CONSTANT /source

\ Holds the offset of the parse area in the input buffer.
var_in CONSTANT >IN ( -- a-addr )
\ Holds true while compiling.
var_state CONSTANT STATE ( -- a-addr )
\ Holds the radix for reading and printing numbers.
VARIABLE BASE ( -- a-addr )  10 BASE !
\ Holds true, unless definitions are to be compiled word by word, with no optimisation.
VARIABLE OPTIMIZE ( -- a-addr )  -1 OPTIMIZE !
\ Holds true if redefining a word is to be told on standard error; false at first.
VARIABLE WARNINGS ( -- a-addr )
VARIABLE redefinition-hook      \ xt ( xt -- ) that tells
VARIABLE header-hook            \ xt ( xt -- ) that notes where a program's word starts
VARIABLE semicolon-hook         \ and where it ends
VARIABLE given-name             \ what NEXTNAME was given
VARIABLE given-length
VARIABLE source-marker          \ under --debug, an xt ( -- ) to run before each name is compiled
VARIABLE trouble                \ which limit or rule made the compiler throw; see compiler/troubles.f

var_code CONSTANT cp
var_data CONSTANT dp
var_latest CONSTANT latest      \ the newest header
var_last_named CONSTANT last-named  \ the word that IMMEDIATE and DOES> change

\ Gives the word list that holds the standard words.
1 CONSTANT FORTH-WORDLIST ( -- wid )
2 CONSTANT system-wordlist
16 CONSTANT max-order
VARIABLE #wordlists  system-wordlist #wordlists !
VARIABLE current  FORTH-WORDLIST current !
VARIABLE #order  2 #order !
CREATE search-order  max-order 8 * ALLOT  \ searched last to first
FORTH-WORDLIST search-order !  FORTH-WORDLIST search-order 8 + !
system-wordlist library-list !  -1 system-source !

\ The index of names: see compiler/index.f.
VARIABLE #slots  8192 #slots !
VARIABLE #names
VARIABLE slots
VARIABLE large-slots            \ where the index moves when it first grows
VARIABLE max-slots
VARIABLE sought-text
VARIABLE sought-length
VARIABLE sought-hash
VARIABLE case-hook              \ xt ( nt -- flag ) that may refuse a name for its case, or 0
VARIABLE module-lists           \ the word lists besides FORTH that system modules were loaded into
var_data @ slots !  #slots @ 4 * ALLOT

\ The definition in hand: see compiler/definition.f.
VARIABLE next-token  build_tokens next-token !
VARIABLE token-limit  build_tokens_end token-limit !
CREATE context
VARIABLE outer-context          \ a copy of the enclosing definition's context
VARIABLE owner                  \ the header to reveal at the end, or to forget on an error
VARIABLE state-outside
VARIABLE definition             \ the header whose code is being compiled
VARIABLE first-token
VARIABLE traits                 \ those of all its operations together
VARIABLE return-depth           \ how many cells it has on the return stack here
VARIABLE dead-end               \ true after a jump, until another path leads here
VARIABLE open-structures        \ control-flow items not yet resolved
VARIABLE innermost-loop         \ the token of its DO
VARIABLE exits                  \ the branches that EXIT made, as a chain
VARIABLE #locals
VARIABLE #float-locals
VARIABLE local-names            \ the newest local
VARIABLE sure-locals            \ the newest that is declared on every path to here
var_data @ context - CONSTANT /context
