"""The recogniser with its widest layers worked in small integers, which halves the time for a box."""

from collections.abc import Iterator

import numpy
import onnx
from onnx import GraphProto, NodeProto, helper, numpy_helper

_LEAST_WEIGHTS = 18_000
# Seven bits, since sums of eight overflow on processors without VNNI.
_STEPS = 63


def _as_product(graph: GraphProto, layer: NodeProto, addition: NodeProto) -> Iterator[NodeProto]:
    """The layer and the addition of its bias, as one product of integer matrices. Their tensors are rewritten."""
    weights, bias = (next(t for t in graph.initializer if t.name == node.input[1]) for node in (layer, addition))
    matrix, name = numpy_helper.to_array(weights), addition.output[0]
    is_convolution = layer.op_type == "Conv"
    matrix = matrix[:, :, 0, 0].T if is_convolution else matrix
    scales = numpy.maximum(abs(matrix).max(0), 1e-12) / _STEPS
    weights.CopyFrom(numpy_helper.from_array((matrix / scales).round().astype("int8"), weights.name))
    bias.CopyFrom(numpy_helper.from_array(numpy_helper.to_array(bias).ravel(), bias.name))
    graph.initializer.append(numpy_helper.from_array(scales.astype("float32"), f"{name} scales"))
    before, after = (f"{name} before", f"{name} after") if is_convolution else (layer.input[0], name)
    if is_convolution:
        yield helper.make_node("Transpose", [layer.input[0]], [before], perm=[0, 2, 3, 1])
    inputs = [before, weights.name, f"{name} scales", "", bias.name]
    yield helper.make_node("DynamicQuantizeMatMul", inputs, [after], domain="com.microsoft")
    if is_convolution:
        yield helper.make_node("Transpose", [after], [name], perm=[0, 3, 1, 2])


def quantised(content: bytes) -> bytes:
    """The wide layers are the pointwise convolutions, and the last one, which scores every character."""
    model = onnx.load_from_string(content)
    graph, shapes = model.graph, {each.name: list(each.dims) for each in model.graph.initializer}
    waiting, nodes = [NodeProto.FromString(node.SerializeToString()) for node in graph.node], list[NodeProto]()
    while waiting:
        node = waiting.pop(0)
        shape = shapes.get(node.input[1], []) if node.op_type in ("Conv", "MatMul") else []
        is_wide = (shape[2:] == [1, 1] and shape[0] * shape[1] >= _LEAST_WEIGHTS) or max(shape, default=0) > 1000
        is_biased = is_wide and waiting[0].op_type == "Add" and waiting[0].input[1] in shapes
        nodes += _as_product(graph, node, waiting.pop(0)) if is_biased else [node]
    del graph.node[:], graph.value_info[:]
    graph.node.extend(nodes)
    model.opset_import.append(helper.make_opsetid("com.microsoft", 1))
    return bytes(model.SerializeToString())
