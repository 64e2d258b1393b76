NAME t
ROWS
 N c
 L p
 G q
COLUMNS
 x c 2 p 1
 x q 1
 y c 5 p 1
 y q 1
RHS
 r p 9 q 4
BOUNDS
 UP b x 3
ENDATA
