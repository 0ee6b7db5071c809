\ The functions that are one instruction of the math unit.

\ Changes the sign of a float.
1 float-pure  :NONAME ( -- )  opcode_f.neg unary, ; primitive FNEGATE ( F: r1 -- r2 )
\ Gives the magnitude of a float.
1 float-pure  :NONAME ( -- )  opcode_f.abs unary, ; primitive FABS ( F: r1 -- r2 )
\ Rounds down to a whole number.
1 float-pure  :NONAME ( -- )  opcode_f.floor unary, ; primitive FLOOR ( F: r1 -- r2 )
\ Rounds up to a whole number.
1 float-pure  :NONAME ( -- )  opcode_f.ceil unary, ; primitive FCEIL ( F: r1 -- r2 )
\ Rounds toward zero to a whole number.
1 float-pure  :NONAME ( -- )  opcode_f.trunc unary, ; primitive FTRUNC ( F: r1 -- r2 )
\ Rounds to the nearest whole number, and a half to the even one.
1 float-pure  :NONAME ( -- )  opcode_f.round unary, ; primitive FROUND ( F: r1 -- r2 )
\ Gives the square root.
1 float-pure  :NONAME ( -- )  opcode_f.sqrt unary, ; primitive FSQRT ( F: r1 -- r2 )

\ Raises e to a power.
1 float-pure  :NONAME ( -- )  opcode_f.exp unary, ; primitive FEXP ( F: r1 -- r2 )
\ Raises e to a power, and subtracts 1 without losing digits.
1 float-pure  :NONAME ( -- )  opcode_f.expm1 unary, ; primitive FEXPM1 ( F: r1 -- r2 )
\ Raises ten to a power.
1 float-pure  :NONAME ( -- )  opcode_f.exp10 unary, ; primitive FALOG ( F: r1 -- r2 )
\ Gives the natural logarithm.
1 float-pure  :NONAME ( -- )  opcode_f.ln unary, ; primitive FLN ( F: r1 -- r2 )
\ Gives the natural logarithm of r1+1, without losing digits.
1 float-pure  :NONAME ( -- )  opcode_f.lnp1 unary, ; primitive FLNP1 ( F: r1 -- r2 )
\ Gives the logarithm to base ten.
1 float-pure  :NONAME ( -- )  opcode_f.log10 unary, ; primitive FLOG ( F: r1 -- r2 )

\ Gives the sine of an angle in radians.
1 float-pure  :NONAME ( -- )  opcode_f.sin unary, ; primitive FSIN ( F: r1 -- r2 )
\ Gives the cosine of an angle in radians.
1 float-pure  :NONAME ( -- )  opcode_f.cos unary, ; primitive FCOS ( F: r1 -- r2 )
\ Gives the tangent of an angle in radians.
1 float-pure  :NONAME ( -- )  opcode_f.tan unary, ; primitive FTAN ( F: r1 -- r2 )
\ Gives the angle that has this sine.
1 float-pure  :NONAME ( -- )  opcode_f.asin unary, ; primitive FASIN ( F: r1 -- r2 )
\ Gives the angle that has this cosine.
1 float-pure  :NONAME ( -- )  opcode_f.acos unary, ; primitive FACOS ( F: r1 -- r2 )
\ Gives the angle that has this tangent.
1 float-pure  :NONAME ( -- )  opcode_f.atan unary, ; primitive FATAN ( F: r1 -- r2 )
\ Gives the hyperbolic sine.
1 float-pure  :NONAME ( -- )  opcode_f.sinh unary, ; primitive FSINH ( F: r1 -- r2 )
\ Gives the hyperbolic cosine.
1 float-pure  :NONAME ( -- )  opcode_f.cosh unary, ; primitive FCOSH ( F: r1 -- r2 )
\ Gives the hyperbolic tangent.
1 float-pure  :NONAME ( -- )  opcode_f.tanh unary, ; primitive FTANH ( F: r1 -- r2 )
\ Gives the inverse hyperbolic sine.
1 float-pure  :NONAME ( -- )  opcode_f.asinh unary, ; primitive FASINH ( F: r1 -- r2 )
\ Gives the inverse hyperbolic cosine.
1 float-pure  :NONAME ( -- )  opcode_f.acosh unary, ; primitive FACOSH ( F: r1 -- r2 )
\ Gives the inverse hyperbolic tangent.
1 float-pure  :NONAME ( -- )  opcode_f.atanh unary, ; primitive FATANH ( F: r1 -- r2 )

\ Gives the lesser float.
2 float-pure  :NONAME ( -- )  opcode_f.min arithmetic, ; primitive FMIN ( F: r1 r2 -- r3 )
\ Gives the greater float.
2 float-pure  :NONAME ( -- )  opcode_f.max arithmetic, ; primitive FMAX ( F: r1 r2 -- r3 )
\ Raises r1 to the power r2.
2 float-pure  :NONAME ( -- )  opcode_f.pow arithmetic, ; primitive F** ( F: r1 r2 -- r3 )
\ Gives the angle, from -pi to pi, of the point whose y is r1 and whose x is r2.
2 float-pure  :NONAME ( -- )  opcode_f.atan2 arithmetic, ; primitive FATAN2 ( F: r1 r2 -- r3 )
\ Gives the remainder of r1 divided by r2; it has the sign of r1.
2 float-pure  :NONAME ( -- )  opcode_f.rem arithmetic, ; primitive FMOD ( F: r1 r2 -- r3 )
\ Gives r1 with the sign of r2.
2 float-pure  :NONAME ( -- )  opcode_f.copysign arithmetic, ; primitive FCOPYSIGN ( F: r1 r2 -- r3 )
