c mcfbench solution format 1
s 1.5
f 1 2 3
c pi 1 -0.5
