//! The Forth ROM and system disk of mp64.
