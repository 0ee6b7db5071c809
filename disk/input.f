\ Buttons, keys and the mouse, as they were when the frame began.
REQUIRE input/keys.f
LIBRARY input

: register ( offset -- addr )  input_at + mmio ;
: bit? ( switch offset -- flag )  OVER 3 RSHIFT + register C@  SWAP 7 AND RSHIFT 1 AND 0<> ;
: ?below {: n limit name length -- n :}
   n limit U< 0= IF
      begin-detail  name length TYPE SPACE n .decimal ."  is not 0 to " limit 1- .decimal
      -24 end-detail THROW
   THEN n ;

: key-bit? ( usage offset -- flag )  SWAP input_first_pad S" key" ?below SWAP bit? ;
\ True while the key at this position, such as KEY-W, is down.
: KEY-HELD? ( usage -- flag )  input_held key-bit? ;
\ True if the key has gone down since the frame before.
: KEY-PRESSED? ( usage -- flag )  input_pressed key-bit? ;

\ Left on a gamepad; the left arrow for player 0, and A for player 1.
0 CONSTANT B-LEFT ( -- button )
\ Right on a gamepad; the right arrow for player 0, and D for player 1.
1 CONSTANT B-RIGHT ( -- button )
\ Up on a gamepad; the up arrow for player 0, and W for player 1.
2 CONSTANT B-UP ( -- button )
\ Down on a gamepad; the down arrow for player 0, and S for player 1.
3 CONSTANT B-DOWN ( -- button )
\ A gamepad's lower action button; Z for player 0, and F for player 1.
4 CONSTANT B-A ( -- button )
\ A gamepad's right action button; X for player 0, and G for player 1.
5 CONSTANT B-B ( -- button )
\ Start on a gamepad; Enter for player 0, and Q for player 1.
6 CONSTANT B-START ( -- button )
\ Select on a gamepad; the right Shift for player 0, and Tab for player 1.
7 CONSTANT B-SELECT ( -- button )

CREATE button-keys              \ no key has the usage 0
   KEY-LEFT C, KEY-RIGHT C, KEY-UP C, KEY-DOWN C,  KEY-Z C, KEY-X C, KEY-ENTER C, KEY-RIGHT-SHIFT C,
   KEY-A C,    KEY-D C,     KEY-W C,  KEY-S C,     KEY-F C, KEY-G C, KEY-Q C,     KEY-TAB C,
   0 , 0 ,

: ?player ( player -- player )  input_players S" player" ?below ;
: button-bit? {: button player offset -- flag :}
   player ?player input_pad_buttons *  button input_pad_buttons S" button" ?below +  ( index )
   DUP input_first_pad + offset bit?  SWAP button-keys + C@ offset bit?  OR ;
\ True while a button such as B-LEFT is down, on the gamepad or the keys of player 0 to 3.
: BUTTON? ( button player -- flag )  input_held button-bit? ;
\ True if the button has gone down since the frame before.
: BUTTON-PRESSED? ( button player -- flag )  input_pressed button-bit? ;
\ True if the player has a gamepad.
: GAMEPAD? ( player -- flag )  ?player input_connected bit? ;

: signed@ ( offset -- n )  register L@ $80000000 XOR $80000000 - ;
: mouse-bits ( offset -- buttons )  input_first_mouse 3 RSHIFT + register C@ ;
\ Gives the pixel under the mouse, and its buttons that are down: 1 left, 2 right, 4 middle.
: MOUSE ( -- x y buttons )  input_mouse_x signed@  input_mouse_y signed@  input_held mouse-bits ;
\ Gives the mouse's buttons that have gone down since the frame before.
: MOUSE-PRESSED ( -- buttons )  input_pressed mouse-bits ;
\ Gives the notches that the wheel has turned away from the user since the frame before.
: MOUSE-WHEEL ( -- n )  input_wheel signed@ ;
