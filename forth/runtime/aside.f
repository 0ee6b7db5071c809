\ Where the monitor's print starts core 0, in a machine that it puts back afterwards.

: evaluate-aside ( i*x c-addr u -- )
   lp0 @ lp!  handler OFF  source-marker OFF  STATE OFF  detailing OFF  reporting OFF  fresh-start
   EVALUATE  SP@ DEPTH 1- 2 host_next_job host ;
