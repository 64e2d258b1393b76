p sp 3 2
n 1
a 1 2 4
a 2 3 0.5
nodes:
node,demand
3,1
