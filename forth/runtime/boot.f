\ What the kernel runs at power-on.

: boot ( -- )
   spare_locals_stack lp!  divide-memory  open-channel
   ['] throw-from-here thrower !  ['] handle-fault var_fault !  var_booted ON
   var_source /source ERASE  detail-length OFF
   rescue latest 2 host_announce host
   CLEARSTACK  boot-hooks run-hooks  FALSE start-over ;

' boot var_boot !
