\ How RAM is divided at boot. From the ROM upward:
\
\    code space | data space ... heap | buffers | floats | locals | return | data
\
\ The buffers are for tokens, the index, sources, strings and the line.
\ Each bar is a guard: a range that refuses stores. RAM ends above the data stack, so taking too
\ much from it is a fault as well.

4096 CONSTANT /guard
32 CELLS CONSTANT stack-slack   \ compiled code reads a few cells ahead of its need

VARIABLE ram-size
VARIABLE ram-top                \ the lowest address that is given out so far

: share ( n -- u )  ram-size @ SWAP / -64 AND ;
: carve ( u -- addr )  NEGATE ram-top +!  ram-top @ ;
: carve-guard ( -- )  /guard carve /guard protect ;
: carve-stack ( -- bottom limit )  stack-slack carve  128 share carve  carve-guard ;
: carve-buffer ( n -- addr u )  share DUP carve SWAP ;

: carve-stacks ( -- )
   carve-stack data-stack-limit ! SP0 !
   carve-stack return-stack-limit ! RP0 !
   carve-stack locals-stack-limit ! lp0 !
   carve-stack float-stack-limit ! DUP FP0 ! FP! ;
: carve-index ( -- )  \ a small machine keeps the ROM's
   1 32 share 4 / bin-of LSHIFT  DUP max-slots !  DUP #slots @ > AND  4 * carve large-slots ! ;
: carve-buffers ( -- )
   32 carve-buffer DUP token-room !  OVER + token-limit ! next-token !
   128 carve-buffer ring-size ! ring !  ring-used OFF
   128 carve-buffer line-room ! line-buffer !
   max-sources /source * carve source-frames !  carve-index  carve-guard ;
: code-share ( u -- u' )  DUP 6 /  SWAP 2/ memory_bank_size MIN  MAX -64 AND ;
: divide-dictionary ( -- )
   rom_end cp !
   ram-top @ rom_end - code-share rom_end +  DUP var_code_limit !
   DUP /guard protect  /guard + dp !
   1024 share /guard MAX pad-room !  ram-top @ -16 AND empty-heap ;

: divide-memory ( -- )
   sysinfo_at sysinfo_external_size + mmio @  sysinfo_at sysinfo_bank_size + mmio @ +
   1 31 LSHIFT UMIN  DUP ram-size !  ram-top !
   0 rom_data protect  carve-stacks carve-buffers divide-dictionary ;
