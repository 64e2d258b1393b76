"""The frame, style and axes that all plots share, and the plots of `solve`, `curve` and `quickest`.

It needs matplotlib, but not pandas.
"""

from mcfbench.experiments._drawing.canvas import Drawing, Image, frame, render
from mcfbench.experiments._drawing.curve import plot_curve
from mcfbench.experiments._drawing.labels import label, labels, text_width
from mcfbench.experiments._drawing.network import check_drawable, plot_network
from mcfbench.experiments._drawing.quickest import arrivals, plot_arrivals
from mcfbench.experiments._drawing.quickest_rooms import curves
from mcfbench.experiments._drawing.scales import mark_mixed_scales, parameter_scale, value_scale

__all__ = [
    "Drawing",
    "Image",
    "arrivals",
    "check_drawable",
    "curves",
    "frame",
    "label",
    "labels",
    "mark_mixed_scales",
    "parameter_scale",
    "plot_arrivals",
    "plot_curve",
    "plot_network",
    "render",
    "text_width",
    "value_scale",
]
