//! The ROM's words for memory, counters, the timer and the calendar.

use crate::support::{eval, eval_error, mp64};

#[test]
fn the_memory_words_give_the_real_sizes() {
    let code = "HBW-BASE HEX. HBW-SIZE HEX. VRAM-BASE HEX. VRAM-SIZE HEX. EXT-MEM-SIZE HEX.";
    let run = mp64(&["--vram", "2", "--extmem", "16", "-e", code]).run();
    run.prints("$FFD00000 $300000 $FF000000 $200000 $1000000 ");
    assert_eq!(
        eval("COREID . NCORES . TERMSIZE . . COLS . ROWS ."),
        "0 1 24 80 80 24 "
    );
}

#[test]
fn hbw_is_given_out_in_order_until_it_is_full() {
    let code = "5 HBW-ALLOT HEX.  HBW-TALIGN HBW-FREE HBW-ALLOT HEX.  1 HBW-ALLOT? . .
        HBW-RESET HBW-FREE HEX.";
    assert_eq!(eval(code), "$FFD00000 $FFD00040 -59 0 $300000 ");
    let refusal = eval_error("-1 HBW-ALLOT").message;
    assert!(
        refusal.ends_with("-1 bytes of HBW are wanted, and 3145728 are free"),
        "{refusal}"
    );
}

#[test]
fn perf_cycles_counts_work_and_not_sleep() {
    let code = ": work  PERF-RESET 10000 0 DO LOOP PERF-CYCLES ;  work 10000 100000 WITHIN .
        : rest  PERF-RESET 10 MS PERF-CYCLES ;  rest 1000 < .";
    assert_eq!(eval(code), "-1 -1 ");
}

#[test]
fn the_timer_counts_ticks_once_started() {
    assert_eq!(
        eval("2 MS CYCLES .  1 TIMER-CTRL! : t 3 MS CYCLES ; t 100000 / ."),
        "0 3 "
    );
}

#[test]
fn a_handler_interrupts_compiled_code_without_disturbing_it() {
    let code = "VARIABLE beats  :NONAME {: | x :} 3 4 * TO x  x 11 - beats +! ; 7 ISR!
        : sum {: | total -- n :}  0 TO total  100000 0 DO I I * 7 MOD +TO total LOOP total ;
        sum  997 TIMER! 7 TIMER-CTRL! EI!  sum  DI!  = .  beats @ 500 > .";
    assert_eq!(eval(code), "-1 -1 ");
}

#[test]
fn a_missing_or_forgotten_handler_does_no_harm() {
    let code = "VARIABLE beats  MARKER gone  :NONAME 1 beats +! ; 7 ISR!
        1000000 TIMER! 7 TIMER-CTRL! EI!  25 MS  gone  : other 9 . ;  50 MS  beats ?";
    assert_eq!(eval(code), "2 ");
    assert_eq!(eval_error("' DUP 5 ISR!").code, -24);
}

#[test]
fn an_error_in_a_handler_is_reported() {
    let code = ":NONAME 77 THROW ; 7 ISR!  1000 TIMER! 7 TIMER-CTRL! EI!  1 MS";
    assert_eq!(eval_error(code).code, 77);
}

#[test]
fn the_calendar_runs_and_can_be_set() {
    assert_eq!(
        eval("TIME&DATE . . . . . .  EPOCH@ 1000 / ."),
        "2000 1 1 0 0 0 946684800 "
    );
    let code = "58 59 23 28 2 2024 RTC!  1 0 0 RTC-ALARM!  2000 MS RTC-ALARM? .
        2000 MS RTC-ALARM? . RTC-ACK RTC-ALARM? .  0 RTC-CTRL! 5000 MS TIME&DATE . . . . . .";
    assert_eq!(eval(code), "0 -1 0 2024 2 29 0 0 2 ");
}

#[test]
fn each_crc_has_its_check_value() {
    let code = ": check  CRC-POLY! CRC-RESET  S\" 123456789\" DROP DUP @ CRC-FEED
        8 + C@ CRC-FEED-BYTE  CRC-FINAL@ HEX. ;  0 check 1 check 2 check";
    assert_eq!(eval(code), "$FC891918 $5440F15 $62EC59E3F1A4F00A ");
}

#[test]
fn random_numbers_differ_and_follow_their_seed() {
    assert_eq!(eval("RANDOM RANDOM <> .  RANDOM8 256 U< ."), "-1 -1 ");
    assert_ne!(eval("1 SEED-RNG RANDOM ."), eval("2 SEED-RNG RANDOM ."));
}
