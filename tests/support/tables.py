"""The same small tables in each of the forms that mcfbench reads. In a text, ` / ` ends a row."""

import io
from contextlib import suppress

import networkx as nx
import openpyxl
import pandas as pd


def frame(text):
    return pd.read_csv(io.StringIO(text.replace(" / ", "\n")))


def typed(cell):
    for kind in int, float:
        with suppress(ValueError):
            return kind(cell)
    return cell or None


def rows_of(text):
    return [list(map(typed, row.split(","))) for row in text.split(" / ")]


def workbook(**sheets):
    """The bytes of a workbook. Each sheet is a text, or a list of rows."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows_of(rows) if isinstance(rows, str) else rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def lgf(arcs, nodes):
    text = f"@nodes / {nodes.replace('node,', 'label,')} / @arcs / {arcs.removeprefix('from,to,')}"
    return text.replace(",", " ")


def graph_of(arcs, nodes):
    graph = nx.DiGraph()
    (header, *rows), (of_nodes, *node_rows) = rows_of(arcs), rows_of(nodes)
    for name, *values in node_rows:
        graph.add_node(name, **dict(zip(of_nodes[1:], values, strict=True)))
    for tail, head, *values in rows:
        graph.add_edge(tail, head, **dict(zip(header[2:], values, strict=True)))
    return graph


def graphml(arcs, nodes):
    """As NetworkX writes it."""
    nx.write_graphml(graph_of(arcs, nodes), file := io.BytesIO())
    return file.getvalue()
