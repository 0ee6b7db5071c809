\ The limits that the compiler can meet, and the rules that it checks itself against. It has no
\ strings yet, so it leaves a number, which tools/troubles.f puts into words.

-8 CONSTANT dictionary-overflow
1 CONSTANT code-space
2 CONSTANT data-space
3 CONSTANT token-space
4 CONSTANT name-index
5 CONSTANT operation-table
: overflow ( limit -- )  trouble !  dictionary-overflow THROW ;

\ registers.f states the rules.
-258 CONSTANT broken-rule
6 CONSTANT held-too-many
7 CONSTANT spilled-too-late
8 CONSTANT outside-the-list
9 CONSTANT code-too-long
: breach ( rule -- )  trouble !  broken-rule THROW ;
