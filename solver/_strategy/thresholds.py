"""Every number in the rules, plans and budgets.

Each is where the methods on its two sides measure about level, on the networks of `make bench` at
seeds other than the one that it reports. A *scan* is the work of one look at every node, and at
every arc from both ends. Budgets count scans, so no choice depends on the clock or the machine.
"""

# Size and density.
TINY_ARCS = 10_000  # below this, the plain simplex is as quick as any plan, with its overhead
TINY_SCANS = 100  # a tiny network that needs more, such as a long chain, deserves a look
TINY_MAX_FLOW_ARCS = 1_000  # the same for a maximum flow
SMALL_NODES = 3_000  # below this, the simplex from nothing often wins
MIDDLING_NODES = 10_000  # below this, a pivot is cheap whatever the network
TWO_WAY_TREE = 2.05  # arcs a node; a network with no more may be all trees and chains
NEARLY_A_TREE = 3  # arcs a node; the simplex has few arcs to price
WELL_CONNECTED = 6  # arcs a node, which is more than a grid or a road map has
SPARSE = 10  # arcs a node, below which a network may be a map
DENSE = 20  # arcs a node, from which few of them can matter

# Terminals and capacities.
LOPSIDED = 16  # sources for each sink, or sinks for each source
NODES_A_TERMINAL = 8  # with fewer, there are terminals all over the network
SUPPLY_AN_ARC = 4  # arcs do not bind if nearly each can carry the total supply over this

# Maximum flows, by Boykov and Kolmogorov's search trees.
ARCS_A_CONTACT = 16  # with more for each that joins a source and a sink, the paths are long
TREE_SCANS = 6  # an image takes 2 to 5; push and relabel goes on from their flow

# A warm start.
WARM_SCANS = 60  # a start that needs more is slower than none

# Multiscale solves.
COARSEST_MATRIX = 250  # nodes, below which a coarser level saves less than it costs to make
COARSEST_MAP = 500  # likewise
LASTING_SUPPLY = 0.85  # if less is left once neighbours have merged, the flows are short

# Shortest paths.
PATHS_A_TERMINAL = 16  # the most with which searches beat scaling
PATHS_BETWEEN_TWO = 64  # the same for one source and one sink, where each path is long
FOREST_GRACE = 4  # scans before the forest must keep pace
SEARCH_GRACE = 2  # scans before short searches must show a decay
PATIENT_NODES = 30_000  # with fewer, scaling needs fewer scans, and so searches get fewer too
SEARCH_PATIENCE = 25  # scans, on a well-connected network: about what the next rule would take
MAP_PATIENCE = 40  # the same on a map, or more if it is wide:
MAP_PATIENCE_A_ROOT = 1 / 3  # scans for each √n, since scaling slows with the diameter
LAST_PATHS = 1 / 4  # of the patience; so few paths are finished whatever their decay
NEARLY_ALL_SENT = 0.9  # of the supply; the simplex gains nothing from a flow that sends less
FINISH_GRACE, FINISH_PATIENCE = 10, 100  # scans for the simplex that sends the rest

# The simplex on working sets.
LARGE_MAP = 12_000  # nodes, from which long paths make a pivot dear even on a dense map
WORKING_SET_SCANS = 50  # a little more than the cases that it wins need

# Relaxation, which needs few scans or very many.
RELAXATION_GRACE, RELAXATION_PATIENCE = 3, 20  # scans

# The simplex from nothing.
FEW_PATHS = 2  # from one source to one sink, with which the first tree is nearly optimal
COLD_SCANS_A_ROOT = 12  # scans for each √n
QUICK_GRACE, QUICK_PATIENCE = 6, 30  # scans, about half of what scaling takes on a small network
LOCAL_PIVOT = 16  # nodes; a feasible simplex whose pivots touch no more may go on
LOCAL_PATIENCE = 150  # for this many scans
PIVOT_GRACE, PIVOT_PATIENCE = 12, 200  # scans in which it must become feasible
PIVOT_GROWTH = 1.6  # pivots that grow so much dearer early on go on growing
LAST_EXCESS = 1 / 3  # with less of the excess left, dearer pivots are forgiven
EARLY_SCANS = 20  # a simplex that is feasible from the start is judged during these
UNSETTLED_SCANS = 4  # but not on the size of its pivots during these
DEAR_PIVOT = 1 / 40  # of the nodes

# Cost scaling, and the crossover to the simplex.
CROSSOVER_EPSILON = 1 / 16  # of a typical cost; it is a whole one where pivots are cheap
TWO_PHASE_ALPHA = 24  # with which two phases usually get that close
CROSSOVER_PATIENCE = 2  # times the work of scaling so far; crossovers that win take under 1.5
CROSSOVER_GRACE = 20  # scans more, since a first phase can be very short

# The portfolio. A share is of the work that scaling does after its head start.
HEAD_START = 10  # scans for each ∛n, which is enough for scaling and a crossover on most networks
UNCONTESTED = 2.5  # times as many if the simplex has failed already; GOTO needs nearly that
FIRST_ROUND = 1 / 4  # of the head start
ROUND_GROWTH = 1.5
SIMPLEX_SHARE = 2  # where scaling is slow, the simplex is usually the best
PATHS_SHARE = 1 / 8  # for relaxation, and for shortest paths
SECOND_CHANCE = 1 / 4  # of its share, for an engine that an earlier rule has given up on
MOST_WAITING_ARCS = 2**22  # with more, the memory of engines that wait matters more than their time

# A step of quickest flow, in which a dear bypass takes what the arcs cannot. At 2¹⁴ nodes the
# simplex alone is up to 2.5 times quicker than scaling first on grids, but 15 times slower on GOTO.
BYPASS_SPARSE = 4  # arcs a node
BYPASS_SCANS_A_ROOT = 6  # scans for each √n: about one solve by scaling
BYPASS_EPSILON = 1 / 16  # of a typical cost; twice this leaves the simplex more than it saves
LONGEST_PATH = 2  # typical arcs for each √n; a dearer bypass means that the flow is nearly maximum
