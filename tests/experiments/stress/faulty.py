"""Successive shortest paths as a DIMACS program. Its argument names a fault to have, if any."""

import sys

fault = sys.argv[1]
arcs, total = [], 0
for kind, *words in map(str.split, sys.stdin):
    if kind == "p":
        excess = [0] * (int(words[1]) + 1)
    elif kind == "n":
        excess[int(words[0])] = int(words[1])
    elif kind == "a":
        arcs.append(list(map(int, words)))
if fault == "keeps-one-parallel-arc":
    arcs = list({(arc[0], arc[1]): arc for arc in arcs}.values())
if fault == "crashes-on-a-loop":
    assert all(arc[0] != arc[1] for arc in arcs), "a loop"

residual = []  # [tail, head, room, cost]; arc k ^ 1 is the reverse of arc k


def push(k, amount):
    global total
    residual[k][2] -= amount
    residual[k ^ 1][2] += amount
    excess[residual[k][0]] -= amount
    excess[residual[k][1]] += amount
    total += amount * residual[k][3]


for tail, head, lower, capacity, cost in arcs:
    capacity = 10**6 if fault == "takes-zero-for-no-limit" and not capacity else capacity
    residual += [[tail, head, capacity, cost], [head, tail, 0, -cost]]
    if fault != "ignores-lower-bounds":
        push(len(residual) - 2, lower)
        residual[-1][2] = 0
    if cost < 0 and fault != "hangs-on-a-negative-cycle":
        push(len(residual) - 2, residual[-2][2])

while True:
    distance = {node: 0 for node, amount in enumerate(excess) if amount > 0}
    entry, changed = {}, True
    while changed:
        changed = False
        for k, (tail, head, room, cost) in enumerate(residual):
            if fault == "never-takes-flow-back" and k % 2 and cost < 0:
                continue
            if room and tail in distance and distance[tail] + cost < distance.get(head, 1e30):
                distance[head], entry[head], changed = distance[tail] + cost, k, True
    sinks = [node for node in distance if excess[node] < 0]
    if not sinks:
        break
    node = sink = min(sinks, key=distance.get)
    path = []
    while node in entry:
        path.append(entry[node])
        node = residual[entry[node]][0]
    amount = min(excess[node], -excess[sink], *(residual[k][2] for k in path))
    for k in path:
        push(k, amount)

if any(excess) and fault != "never-says-infeasible":
    print("s infeasible")
else:
    print("s", (total + 2**31) % 2**32 - 2**31 if fault == "sums-in-32-bits" else total)
    for (tail, head, lower, *_), reverse in zip(arcs, residual[1::2], strict=True):
        print("f", tail, head, reverse[2] + lower * (fault != "prints-flows-above-the-bound"))
