* all
NAME
OBJSENSE
 MAX
ROWS
 N c
 N d
 E p
 E q
 L s
COLUMNS
 M 'MARKER' 'INTORG'
 x c 2 p 1
 x q -1 d 4
 M 'MARKER' 'INTEND'
 y c -.5 s 1
 z q 1 s 1
RHS
 p 9 c 4
 r s 1e30
RANGES
 r p -2
BOUNDS
 FR b y
 MI b z
 UP b z -1
 LO x 1D0
ENDATA
