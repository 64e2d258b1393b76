# Finds the matrix in a list of arcs, however the nodes are numbered and the arcs are ordered.

def find_matrix(form, monitor):
    """The nodes of the rows and of the columns, and the arc of each entry; or None.

    In place of the arcs it gives None if they come row by row.
    """
    cdef Run run = Run(form, monitor)
    cdef node_t* row = <node_t*>run.allocate(run.n, sizeof(node_t))     # one more than its place
    cdef node_t* column = <node_t*>run.allocate(run.n, sizeof(node_t))  # likewise
    cdef node_t* rows = <node_t*>run.allocate(run.n, sizeof(node_t))
    cdef node_t* columns = <node_t*>run.allocate(run.n, sizeof(node_t))
    cdef node_t height = 0, width = 0, node
    cdef arc_t arc
    with nogil:
        for arc in range(run.m):
            if unlikely(not row[run.tail[arc]]):
                rows[height], row[run.tail[arc]], height = run.tail[arc], height + 1, height + 1
            if unlikely(not column[run.head[arc]]):
                columns[width], column[run.head[arc]], width = run.head[arc], width + 1, width + 1
    if height + width != run.n or <int64_t>height * width != run.m:
        return None
    for node in range(run.n):
        if (row[node] and (column[node] or run.supply[node] < 0)) or (
            column[node] and run.supply[node] > 0
        ):
            return None
    sides = run.export_indices(rows, height), run.export_indices(columns, width)
    if comes_row_by_row(run, rows, columns, width):
        return *sides, None

    arcs = np.full(run.m, NONE, int32)
    cdef arc_t* arc_at = <arc_t*>address(arcs)
    with nogil:
        for arc in range(run.m):
            arc_at[(row[run.tail[arc]] - 1) * width + column[run.head[arc]] - 1] = arc
    return (*sides, arcs) if arcs.min() >= 0 else None


cdef bint comes_row_by_row(
    Run run, const node_t* rows, const node_t* columns, node_t width
) noexcept nogil:
    cdef const node_t* tail = run.tail
    cdef const node_t* head = run.head
    cdef node_t row, column, differs = 0
    for row in range(run.n - width):
        for column in range(width):
            differs |= (tail[column] ^ rows[row]) | (head[column] ^ columns[column])
        tail, head = tail + width, head + width
    return not differs
