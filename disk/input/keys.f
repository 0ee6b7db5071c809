\ The keys by their USB HID usages. Each is named for what a US keyboard has at its position.
LIBRARY input

\ The key where a US keyboard has A.
$04 CONSTANT KEY-A ( -- usage )
\ The key where a US keyboard has B.
$05 CONSTANT KEY-B ( -- usage )
\ The key where a US keyboard has C.
$06 CONSTANT KEY-C ( -- usage )
\ The key where a US keyboard has D.
$07 CONSTANT KEY-D ( -- usage )
\ The key where a US keyboard has E.
$08 CONSTANT KEY-E ( -- usage )
\ The key where a US keyboard has F.
$09 CONSTANT KEY-F ( -- usage )
\ The key where a US keyboard has G.
$0A CONSTANT KEY-G ( -- usage )
\ The key where a US keyboard has H.
$0B CONSTANT KEY-H ( -- usage )
\ The key where a US keyboard has I.
$0C CONSTANT KEY-I ( -- usage )
\ The key where a US keyboard has J.
$0D CONSTANT KEY-J ( -- usage )
\ The key where a US keyboard has K.
$0E CONSTANT KEY-K ( -- usage )
\ The key where a US keyboard has L.
$0F CONSTANT KEY-L ( -- usage )
\ The key where a US keyboard has M.
$10 CONSTANT KEY-M ( -- usage )
\ The key where a US keyboard has N.
$11 CONSTANT KEY-N ( -- usage )
\ The key where a US keyboard has O.
$12 CONSTANT KEY-O ( -- usage )
\ The key where a US keyboard has P.
$13 CONSTANT KEY-P ( -- usage )
\ The key where a US keyboard has Q.
$14 CONSTANT KEY-Q ( -- usage )
\ The key where a US keyboard has R.
$15 CONSTANT KEY-R ( -- usage )
\ The key where a US keyboard has S.
$16 CONSTANT KEY-S ( -- usage )
\ The key where a US keyboard has T.
$17 CONSTANT KEY-T ( -- usage )
\ The key where a US keyboard has U.
$18 CONSTANT KEY-U ( -- usage )
\ The key where a US keyboard has V.
$19 CONSTANT KEY-V ( -- usage )
\ The key where a US keyboard has W.
$1A CONSTANT KEY-W ( -- usage )
\ The key where a US keyboard has X.
$1B CONSTANT KEY-X ( -- usage )
\ The key where a US keyboard has Y.
$1C CONSTANT KEY-Y ( -- usage )
\ The key where a US keyboard has Z.
$1D CONSTANT KEY-Z ( -- usage )

\ The key where a US keyboard has 1.
$1E CONSTANT KEY-1 ( -- usage )
\ The key where a US keyboard has 2.
$1F CONSTANT KEY-2 ( -- usage )
\ The key where a US keyboard has 3.
$20 CONSTANT KEY-3 ( -- usage )
\ The key where a US keyboard has 4.
$21 CONSTANT KEY-4 ( -- usage )
\ The key where a US keyboard has 5.
$22 CONSTANT KEY-5 ( -- usage )
\ The key where a US keyboard has 6.
$23 CONSTANT KEY-6 ( -- usage )
\ The key where a US keyboard has 7.
$24 CONSTANT KEY-7 ( -- usage )
\ The key where a US keyboard has 8.
$25 CONSTANT KEY-8 ( -- usage )
\ The key where a US keyboard has 9.
$26 CONSTANT KEY-9 ( -- usage )
\ The key where a US keyboard has 0.
$27 CONSTANT KEY-0 ( -- usage )

\ The Enter key.
$28 CONSTANT KEY-ENTER ( -- usage )
\ The Escape key.
$29 CONSTANT KEY-ESCAPE ( -- usage )
\ The Backspace key.
$2A CONSTANT KEY-BACKSPACE ( -- usage )
\ The Tab key.
$2B CONSTANT KEY-TAB ( -- usage )
\ The space bar.
$2C CONSTANT KEY-SPACE ( -- usage )
\ The key where a US keyboard has the minus sign.
$2D CONSTANT KEY-MINUS ( -- usage )
\ The key where a US keyboard has the equals sign.
$2E CONSTANT KEY-EQUALS ( -- usage )
\ The key where a US keyboard has the left bracket.
$2F CONSTANT KEY-LEFT-BRACKET ( -- usage )
\ The key where a US keyboard has the right bracket.
$30 CONSTANT KEY-RIGHT-BRACKET ( -- usage )
\ The key where a US keyboard has the backslash.
$31 CONSTANT KEY-BACKSLASH ( -- usage )
\ The key where a US keyboard has the semicolon.
$33 CONSTANT KEY-SEMICOLON ( -- usage )
\ The key where a US keyboard has the apostrophe.
$34 CONSTANT KEY-QUOTE ( -- usage )
\ The key where a US keyboard has the grave accent.
$35 CONSTANT KEY-GRAVE ( -- usage )
\ The key where a US keyboard has the comma.
$36 CONSTANT KEY-COMMA ( -- usage )
\ The key where a US keyboard has the period.
$37 CONSTANT KEY-PERIOD ( -- usage )
\ The key where a US keyboard has the slash.
$38 CONSTANT KEY-SLASH ( -- usage )
\ The Caps Lock key.
$39 CONSTANT KEY-CAPS-LOCK ( -- usage )

\ The F1 key.
$3A CONSTANT KEY-F1 ( -- usage )
\ The F2 key.
$3B CONSTANT KEY-F2 ( -- usage )
\ The F3 key.
$3C CONSTANT KEY-F3 ( -- usage )
\ The F4 key.
$3D CONSTANT KEY-F4 ( -- usage )
\ The F5 key.
$3E CONSTANT KEY-F5 ( -- usage )
\ The F6 key.
$3F CONSTANT KEY-F6 ( -- usage )
\ The F7 key.
$40 CONSTANT KEY-F7 ( -- usage )
\ The F8 key.
$41 CONSTANT KEY-F8 ( -- usage )
\ The F9 key.
$42 CONSTANT KEY-F9 ( -- usage )
\ The F10 key.
$43 CONSTANT KEY-F10 ( -- usage )
\ The F11 key.
$44 CONSTANT KEY-F11 ( -- usage )
\ The F12 key.
$45 CONSTANT KEY-F12 ( -- usage )

\ The Insert key.
$49 CONSTANT KEY-INSERT ( -- usage )
\ The Home key.
$4A CONSTANT KEY-HOME ( -- usage )
\ The Page Up key.
$4B CONSTANT KEY-PAGE-UP ( -- usage )
\ The Delete key.
$4C CONSTANT KEY-DELETE ( -- usage )
\ The End key.
$4D CONSTANT KEY-END ( -- usage )
\ The Page Down key.
$4E CONSTANT KEY-PAGE-DOWN ( -- usage )
\ The right arrow key.
$4F CONSTANT KEY-RIGHT ( -- usage )
\ The left arrow key.
$50 CONSTANT KEY-LEFT ( -- usage )
\ The down arrow key.
$51 CONSTANT KEY-DOWN ( -- usage )
\ The up arrow key.
$52 CONSTANT KEY-UP ( -- usage )

\ The left Ctrl key.
$E0 CONSTANT KEY-LEFT-CTRL ( -- usage )
\ The left Shift key.
$E1 CONSTANT KEY-LEFT-SHIFT ( -- usage )
\ The left Alt key.
$E2 CONSTANT KEY-LEFT-ALT ( -- usage )
\ The left Super key.
$E3 CONSTANT KEY-LEFT-SUPER ( -- usage )
\ The right Ctrl key.
$E4 CONSTANT KEY-RIGHT-CTRL ( -- usage )
\ The right Shift key.
$E5 CONSTANT KEY-RIGHT-SHIFT ( -- usage )
\ The right Alt key.
$E6 CONSTANT KEY-RIGHT-ALT ( -- usage )
\ The right Super key.
$E7 CONSTANT KEY-RIGHT-SUPER ( -- usage )
