using FlowGen;

namespace Samples;

[FlowNetwork(Source = "s", Sink = "t")]
[Arc("a1", "s", "u", 0.05, 0.10, 0.25, 0.60)] // one way: name, from, to, P(capacity 0), P(capacity 1), …
[Arc("a2", "u", "t", 0.1, 0.3, 0.6)]
[Edge("a3", "u", "v", 0.1, 0.9)] // both ways
[Arc("a4", "s", "v", 0.1, 0.9, Capacities = [0, 4])] // carries 0 or 4
[Arc("a5", "v", "t", 0.05, 0.25, 0.70)]
[Node("v", 0.01, 0.99, Capacities = [0, 3])] // a node that can fail
public partial class Bridge;
