NAME          t
ROWS
 N  the cost
 E  row 1
COLUMNS
    arc 1     the cost           1.5   row 1                1
RHS
              row 1                2
BOUNDS
 BV BND       arc 1
ENDATA
