\ What a terminal does beyond characters: its cursor and its size.

27 CONSTANT escape
: control-sequence ( -- )  escape EMIT [CHAR] [ EMIT ;
\ Moves the cursor; the top left corner is 0 0.
: AT-XY ( column row -- )  control-sequence 1+ .decimal ." ;" 1+ .decimal ." H" ;
\ Clears the terminal.
: PAGE ( -- )  control-sequence ." 2J"  0 0 AT-XY ;
\ Gives the size of the terminal.
: FORM ( -- rows columns )  0 host_terminal_size host  1 host-result 0 host-result ;
