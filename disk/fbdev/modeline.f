\ The rates of a video mode, and the recipes that work out a mode for a monitor.
LIBRARY fbdev

1000000000000 CONSTANT ps/second
: rounded/ ( u1 u2 -- u3 )  TUCK 2/ + SWAP / ;
: ceiling/ ( u1 u2 -- u3 )  TUCK 1- + SWAP / ;
: per-second ( ps scale -- rate )  OVER IF ps/second * SWAP rounded/ ELSE DROP THEN ;

: htotal {: var -- pixels :}
   var VAR.XRES @ var VAR.RIGHT_MARGIN @ + var VAR.HSYNC_LEN @ + var VAR.LEFT_MARGIN @ + ;
: vtotal {: var -- lines :}
   var VAR.YRES @ var VAR.LOWER_MARGIN @ + var VAR.VSYNC_LEN @ + var VAR.UPPER_MARGIN @ + ;
: line-time ( var -- ps )  DUP htotal SWAP VAR.PIXCLOCK @ * ;
: field-time {: var -- ps :}
   var line-time var vtotal *
   var VAR.VMODE @ FB_VMODE_DOUBLE AND IF 2* THEN  var VAR.VMODE @ FB_VMODE_INTERLACED AND IF 2/ THEN ;
\ Gives the pixels in a second of a mode, or 0 if it has no timing.
: FB_DOTCLOCK ( var -- Hz )  VAR.PIXCLOCK @ 1 per-second ;
\ Gives the lines in a second of a mode, or 0 if it has no timing.
: FB_HFREQ ( var -- Hz )  line-time 1 per-second ;
\ Gives the refresh rate of a mode in thousandths of a hertz, or 0 if it has no timing.
: FB_VFREQ ( var -- mHz )  field-time 1000 per-second ;

: .thousandths ( u -- )  [: 0 <# # # # [CHAR] . HOLD #S #> TYPE ;] 10 in-base ;
: .rates ( var -- )  DUP FB_HFREQ .thousandths ."  kHz " FB_VFREQ .thousandths ."  Hz" ;
: .resolution ( var -- )  DUP VAR.XRES @ .decimal ." x" VAR.YRES @ .decimal ;
: .sweep {: visible before sync after -- :}
   visible DUP DEC.  before + DUP DEC.  sync + DUP DEC.  after + DEC. ;
\ Prints a mode as an X11 modeline, with its rates.
: .MODELINE ( var -- )
   {: var :}  [CHAR] " EMIT var .resolution [CHAR] " EMIT SPACE
   var FB_DOTCLOCK 1000 rounded/ .thousandths SPACE
   var VAR.XRES @ var VAR.RIGHT_MARGIN @ var VAR.HSYNC_LEN @ var VAR.LEFT_MARGIN @ .sweep
   var VAR.YRES @ var VAR.LOWER_MARGIN @ var VAR.VSYNC_LEN @ var VAR.UPPER_MARGIN @ .sweep
   ." # " var .rates ;

\ Gives the size of the description of a monitor, and of the card that drives it.
BEGIN-STRUCTURE FB_MONSPECS ( -- u )
   \ The fewest lines in a second.
   FIELD: MONSPECS.HFMIN ( monitor -- addr )
   \ The most lines in a second.
   FIELD: MONSPECS.HFMAX ( monitor -- addr )
   \ The fewest frames in a second.
   FIELD: MONSPECS.VFMIN ( monitor -- addr )
   \ The most frames in a second.
   FIELD: MONSPECS.VFMAX ( monitor -- addr )
   \ The card's highest pixel clock in Hz; 0 for no limit.
   FIELD: MONSPECS.DCLKMAX ( monitor -- addr )
   \ 0 if the card can make any clock, else the address of those it has: cells of Hz, then a 0.
   FIELD: MONSPECS.CLOCKS ( monitor -- addr )
END-STRUCTURE

0 VALUE monitor
: hfmin ( -- Hz )  monitor MONSPECS.HFMIN @ ;
: hfmax ( -- Hz )  monitor MONSPECS.HFMAX @ ;
: vfmin ( -- Hz )  monitor MONSPECS.VFMIN @ ;
: vfmax ( -- Hz )  monitor MONSPECS.VFMAX @ ;
: top-clock ( -- Hz )  monitor MONSPECS.DCLKMAX @ DUP 0= IF DROP ps/second THEN ;

: nearest-clock {: low high better -- Hz | 0 :}  \ better ( a b -- a | b ) picks between two
   0  monitor MONSPECS.CLOCKS @ BEGIN DUP @ WHILE
      DUP @ low high top-clock MIN >R OVER <= SWAP R> <= AND
      IF TUCK @ OVER IF better EXECUTE ELSE NIP THEN SWAP THEN  CELL+
   REPEAT DROP ;
: clock-below ( Hz -- Hz' | 0 )
   monitor MONSPECS.CLOCKS @ IF 1 SWAP ['] MAX nearest-clock ELSE top-clock MIN THEN ;
: clock-above ( Hz -- Hz' )
   monitor MONSPECS.CLOCKS @ IF top-clock ['] MIN nearest-clock ELSE DUP top-clock <= AND THEN
   DUP 0= S" the card has no clock for this size on this monitor" ?refuse ;

\ Cards count across in eights.
: nearest-8 ( u -- u' )  4 + -8 AND ;
: next-8 ( u -- u' )  7 + -8 AND ;
: least-htotal ( var -- pixels )  VAR.XRES @ DUP 5 / 32 MAX + next-8 ;
: least-vtotal ( var -- lines )  VAR.YRES @ DUP 10 / 3 MAX + ;
: place-hsync {: total var -- :}
   var VAR.XRES @  total OVER - {: width blank :}
   blank 6 / width + nearest-8 width next-8 MAX  blank 2/ -8 AND {: start length :}
   start width - var VAR.RIGHT_MARGIN !  length var VAR.HSYNC_LEN !
   total start - length - var VAR.LEFT_MARGIN ! ;
: place-vsync {: total var -- :}
   total var VAR.YRES @ -  DUP 3 / DUP var VAR.LOWER_MARGIN !
   2 var VAR.VSYNC_LEN !  - 2 - var VAR.UPPER_MARGIN ! ;
\ The length of a pixel is rounded up, which keeps the rates from passing their upper limits.
: finish-mode {: clock across down var -- :}
   ps/second clock ceiling/ var VAR.PIXCLOCK !  across var place-hsync  down var place-vsync
   var VAR.VMODE OFF ;

: ?sides ( var -- )
   DUP VAR.XRES @ side? SWAP VAR.YRES @ side? AND 0= S" a side must be 1 to 4096 pixels" ?refuse ;
: ?sensible ( var -- )
   ?sides
   hfmin 1 hfmax 1+ WITHIN  vfmin 1 vfmax 1+ WITHIN AND  hfmax vfmax MAX 10000000 U<= AND 0=
   S" a monitor's limits must be 1 Hz to 10 MHz, the lower first" ?refuse ;
: ?too-tall ( flag -- )  S" the monitor cannot refresh so many lines" ?refuse ;

: multisync ( monitor var -- )
   {: var :}  TO monitor  var ?sensible
   var least-htotal  var least-vtotal hfmin vfmax / 1+ MAX {: across down :}
   vfmax down * hfmax MIN  vfmin down * hfmin MAX {: fastest slowest :}
   fastest slowest < ?too-tall
   fastest across * clock-below {: clock :}
   clock slowest across * < IF
      slowest across * clock-above TO clock  clock fastest ceiling/ next-8 TO across
   THEN
   ps/second clock ceiling/ across * slowest * ps/second >
   S" no clock keeps this size within the monitor's limits" ?refuse
   clock across down var finish-mode ;
\ Gives var the timing of the best refresh rate that a multisync monitor allows for its size.
: FB_MULTISYNC ( monitor var -- ior )  ['] multisync attempt ;

: monosync ( monitor var -- )
   {: var :}  TO monitor  var ?sensible  hfmin hfmax + 2/ {: rate :}
   var least-vtotal rate vfmax ceiling/ MAX rate vfmin / MIN {: down :}
   down var VAR.YRES @ 3 + < ?too-tall
   var least-htotal rate * clock-above  DUP rate / nearest-8  down var finish-mode ;
\ Gives var a timing for its size on a monitor with one line rate, the middle of its limits.
: FB_MONOSYNC ( monitor var -- ior )  ['] monosync attempt ;
