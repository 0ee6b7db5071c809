\ The real-time clock. It shows UTC; under the virtual clock it starts with the year 2000.

: rtc-register ( register -- addr )  rtc_at + mmio ;
\ Gives the milliseconds since 1970 began.
: EPOCH@ ( -- u )  rtc_epoch rtc-register @ ;

: split-off ( x bits -- low rest )  2DUP 1 SWAP LSHIFT 1- AND -ROT RSHIFT ;
\ Gives the time and the date; weekday 0 is Sunday.
: RTC@ ( -- second minute hour day month year weekday )
   rtc_second rtc-register @    \ one access, so that all the fields are of the same moment
   8 split-off 8 split-off 8 split-off 8 split-off 8 split-off 16 split-off ;
\ Gives the time and the date.
: TIME&DATE ( -- second minute hour day month year )  RTC@ DROP ;

: rtc-time! ( second minute hour register -- )
   rtc-register TUCK 2 + C!  TUCK 1+ C!  C! ;
\ Sets the time and the date of the machine, not of the host.
: RTC! ( second minute hour day month year -- )
   rtc_year rtc-register W!  rtc_month rtc-register C!  rtc_day rtc-register C!
   rtc_second rtc-time! ;
\ Sets the clock's control bits: it runs while bit 0 is set.
: RTC-CTRL! ( bits -- )  rtc_control rtc-register C! ;
\ Sets the time of the daily alarm.
: RTC-ALARM! ( second minute hour -- )  rtc_alarm_second rtc-time! ;
\ True if the time of the alarm has come since RTC-ACK.
: RTC-ALARM? ( -- flag )  rtc_status rtc-register C@ rtc_rang AND 0<> ;
\ Acknowledges the alarm.
: RTC-ACK ( -- )  rtc_rang rtc_status rtc-register C! ;
