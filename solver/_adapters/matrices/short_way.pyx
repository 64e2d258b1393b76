# distutils: include_dirs = solver/_engines/transport
# distutils: depends = solver/_engines/transport/row_scans.h
"""The short way: reads a matrix, solves it in doubles and checks the proof, in one compiled call.

Each function gives None for what it cannot read, solve or prove. Column generation then takes over.
"""

cimport cython
from cpython.object cimport PyObject_GenericSetAttr

from mcfbench.solver._adapters.matrices.results import Assignment, TransportPlan
from mcfbench.solver._core import MAX_ARCS, MAX_NODES, Rounding, Status, magnitude
from mcfbench.solver._engines import Stopped

include "shared/types.pxi"
include "_core/shortest.pxi"
include "_core/matrix.pxi"
include "_proof/matrix_ties.pxi"
include "_proof/matrix_audit.pxi"
include "_proof/matrix_floats.pxi"
include "transport/workspace.pxi"
include "transport/basis.pxi"
include "transport/block_search.pxi"
include "transport/grouping.pxi"
include "transport/multiscale.pxi"
include "transport/transportation.pxi"
include "transport/slack.pxi"
include "transport/pairs.pxi"
include "transport/matching.pxi"
include "transport/sparse_matching.pxi"
include "totals.pxi"
include "question.pxi"
include "plain_amounts.pxi"

cdef int64_t MOST_ENTRIES = MAX_ARCS, MOST_LINES = MAX_NODES
cdef object OPTIMAL = Status.OPTIMAL, new_object = object.__new__
cdef dict ASSIGNMENT = dict.fromkeys(Assignment.__dataclass_fields__) | {"status": OPTIMAL}
cdef dict TRANSPORT_PLAN = dict.fromkeys(TransportPlan.__dataclass_fields__) | {"status": OPTIMAL}


def assign_plain(matrix, bint maximize, unmatched):
    """Gives the Assignment of a plain array; or False if it read one, and found no proof."""
    cdef Question question = read(matrix, maximize, unmatched)
    if question is None:
        return None
    return assignment(question) if settle(question, None) else False


def transport_plain(supply, demand, matrix):
    """Gives the TransportPlan of plain arrays with one sum; or False, likewise."""
    cdef Question question = read(matrix, False, None)
    cdef double change = -1 if question is None else balance_plain(question, supply, demand)
    if change < 0:
        return None
    return transport_plan(question, change) if settle(question, None) else False


def assign_each(list questions, monitor):
    """Gives an Assignment or None for each. Other threads can run while it solves them all."""
    cdef Scratch scratch = Scratch(NULL, NULL, 0)
    cdef PyObject** each = <PyObject**>borrow(&scratch, len(questions), sizeof(PyObject*))
    cdef Workspace space = new_workspace(monitor)
    cdef Py_ssize_t count = 0, index
    cdef Question question
    for question in questions:
        each[count], count = <PyObject*>question, count + (question is not None)
    try:
        with nogil:
            for index in range(count):
                solve_and_check(<Question>each[index], &space)
    except Stopped:
        pass
    finally:
        give_back(&scratch)
        give_back(&space.scratch)
    return [
        assignment(question) if question is not None and question.tolerance >= 0 else None
        for question in questions
    ]


def transport_one(Question question not None, double change, monitor):
    """Gives the TransportPlan. `change` is the most by which an amount was rounded."""
    return transport_plan(question, change) if settle(question, monitor) else None


def estimate_plan(Question question not None, monitor):
    """Gives the rows and columns of a plan, and its potentials, with no proof."""
    cdef Workspace space = new_workspace(monitor)
    try:
        with nogil:
            is_solved = solve_unchecked(question, &space)
    finally:
        give_back(&space.scratch)
    if not is_solved:
        return None
    return *question.used_lines(), np.frombuffer(question.potential_bytes())


def tolerance_of(Question question not None, rows, columns, amounts, bytes potential):
    """Checks any plan as the short way checks its own. It is negative if that fails. For tests."""
    question.set_plan(&question.plan, rows, columns, potential)
    for index, amount in enumerate(amounts):
        question.plan.used[<int>index].amount = exact_integer(amount)
    return proven_tolerance(&question.asked, &question.plan, question.has_floats, &question.scratch)


def use_wide_vectors(bint wanted):
    """Switches between the two versions of the scans. For tests."""
    global has_wide_vectors
    detect_vectors()
    has_wide_vectors = has_wide_vectors and wanted


cdef inline Workspace new_workspace(monitor) noexcept:
    """A monitor is asked at once, since its time may have run out on earlier problems."""
    cdef int64_t first_look = WORK_BETWEEN_LOOKS if monitor is None else 0
    return Workspace(Scratch(NULL, NULL, 0), <PyObject*>monitor, 0, first_look, 0)


cdef bint settle(Question question, monitor) except -1:
    """Says whether the question now has a proven plan."""
    cdef Workspace space = new_workspace(monitor)
    try:
        with nogil:
            solve_and_check(question, &space)
    finally:
        give_back(&space.scratch)
    return question.tolerance >= 0


cdef int solve_and_check(Question question, Workspace* space) except -1 nogil:
    if solve_unchecked(question, space):
        give_back(&space.scratch)
        question.tolerance = proven_tolerance(
            &question.asked, &question.plan, question.has_floats, &space.scratch
        )
    give_back(&space.scratch)
    return 0


cdef int solve_unchecked(Question question, Workspace* space) except -1 nogil:
    cdef const ShippingPlan* start = &question.start if question.start.potential else NULL
    if question.asked.limit:
        return solve_transport(&question.asked, start, &question.plan, space)
    if question.asked.matrix.first:
        return solve_sparse_assignment(&question.asked, start, &question.plan, space)
    return solve_assignment(&question.asked, start, &question.plan, space)


cdef object assignment(Question question):
    cdef dict fields = ASSIGNMENT.copy()
    fields["rows"], fields["columns"] = question.used_lines()
    made = result(Assignment, fields, question, 0)
    PyObject_GenericSetAttr(made, "_potential", question.potential_bytes())
    return made


cdef object transport_plan(Question question, double change):
    """For a sparse matrix, its `plan` is the amounts, and their rows and columns."""
    cdef int32_t height = question.asked.matrix.height, width = question.asked.matrix.width, index
    cdef bint is_sparse = question.asked.matrix.first != NULL
    cdef dict fields = TRANSPORT_PLAN.copy()
    cdef Shipment each
    cdef int64_t place
    shape = [question.plan.count] if is_sparse else [height, width]
    plan = zeros(shape, int64 if question.has_whole_amounts else float64)
    cdef void* cells = address(plan)
    for index in range(question.plan.count):
        each = question.plan.used[index]
        place = index if is_sparse else <int64_t>each.row * width + each.column
        if question.has_whole_amounts:
            (<int64_t*>cells)[place] = <int64_t>each.amount
        else:
            amount = python_integer(each.amount)
            (<double*>cells)[place] = nearest_float(amount, question.flow_digits)
    fields["plan"] = (plan, question.used_lines()) if is_sparse else plan
    fields["row_duals"], fields["column_duals"] = rows, columns = empty(height), empty(width)
    cdef double* row_dual = <double*>address(rows)
    for index in range(height):
        row_dual[index] = 0 - question.plan.potential[index]
    memcpy(address(columns), &question.plan.potential[height], width * sizeof(double))
    return result(TransportPlan, fields, question, change)


cdef object result(cls, dict fields, Question question, double change):
    """Makes the frozen dataclass in a tenth of the time that its own constructor takes."""
    fields["cost"] = question.exact_cost()
    if change or question.tolerance:
        fields["rounding"] = Rounding(cost=question.tolerance, supply=change)
    made = new_object(cls)
    PyObject_GenericSetAttr(made, "__dict__", fields)
    return made
