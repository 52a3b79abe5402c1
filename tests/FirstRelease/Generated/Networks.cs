using FlowGen;

namespace Released;

[FlowNetwork(Source = "s", Sink = "t")]
[Arc("a", "s", "u", 0.05, 0.10, 0.25, 0.60)]
[Arc("b", "u", "t", 0.1, 0.3, 0.6)]
[Edge("c", "u", "v", 0.1, 0.9)]
[Arc("d", "s", "v", 0.1, 0.9, Capacities = [0, 4])]
[Arc("e", "v", "t", 0.05, 0.25, 0.70)]
[Node("v", 0.01, 0.99, Capacities = [0, 3])]
[Process(ProcessKind.Cycle, 2)]
[Process("b", ProcessKind.Decay, 1, 2, Holding = HoldingTime.Weibull, Shape = 2)]
public partial class StraightLine;

[FlowNetwork(Strategy = EvaluationStrategy.Enumeration)]
[Supply("a", "p", 0.1, 0.9, Capacities = [0, 3])]
[Supply("b", "q", 0.1, 0.2, 0.7)]
[Edge("c", "p", "q", 0.2, 0.8, Capacities = [0, 2])]
[Arc("d", "q", "r", 0.05, 0.15, 0.8)]
[Demand("p", 1)]
[Demand("r", 2)]
public partial class Enumeration;

[FlowNetwork(Strategy = EvaluationStrategy.Diagram)]
[Component("a", 0.1, 0.2, 0.7)]
[Component("b", 0.2, 0.8, Capacities = [1, 3])]
[Component("c", 0.3, 0.7)]
[Cut("a", "b")]
[Cut("b", "c")]
public partial class CutSystem;

[FlowNetwork(Source = "s", Sink = "t")]
[Edge("a", "s", "u", 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1, 0.15, 0.1, 0.1, 0.05, 0.05)]
[Edge("b", "s", "v", 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1, 0.15, 0.1, 0.1, 0.05, 0.05)]
[Edge("c", "u", "v", 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1, 0.15, 0.1, 0.1, 0.05, 0.05)]
[Edge("d", "u", "t", 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1, 0.15, 0.1, 0.1, 0.05, 0.05)]
[Edge("e", "v", "t", 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1, 0.15, 0.1, 0.1, 0.05, 0.05)]
public partial class Table;

// Its flow takes more values than the generator compiles.
#pragma warning disable FG104
[FlowNetwork(Source = "s", Sink = "t")]
[Arc("a", "s", "t", 0.4, 0.6, Capacities = [0, 1])]
[Arc("b", "s", "t", 0.4, 0.6, Capacities = [0, 2])]
[Arc("c", "s", "t", 0.4, 0.6, Capacities = [0, 4])]
[Arc("d", "s", "t", 0.4, 0.6, Capacities = [0, 8])]
[Arc("e", "s", "t", 0.4, 0.6, Capacities = [0, 16])]
[Arc("f", "s", "t", 0.4, 0.6, Capacities = [0, 32])]
[Arc("g", "s", "t", 0.4, 0.6, Capacities = [0, 64])]
[Arc("h", "s", "t", 0.4, 0.6, Capacities = [0, 128])]
[Arc("i", "s", "t", 0.4, 0.6, Capacities = [0, 256])]
[Arc("j", "s", "t", 0.4, 0.6, Capacities = [0, 512])]
[Arc("k", "s", "t", 0.4, 0.6, Capacities = [0, 1024])]
[Arc("l", "s", "t", 0.4, 0.6, Capacities = [0, 2048])]
[Arc("m", "s", "t", 0.4, 0.6, Capacities = [0, 4096])]
[Arc("n", "s", "t", 0.4, 0.6, Capacities = [0, 8192])]
[Arc("o", "s", "t", 0.4, 0.6, Capacities = [0, 16384])]
public partial class FirstUse;
#pragma warning restore FG104

// It has too many cuts to write out or to store.
[FlowNetwork(Source = "s", Sink = "t")]
[Arc("a", "s", "u0", 0.1, 0.9)]
[Arc("b", "u0", "v0", 0.2, 0.8)]
[Arc("c", "v0", "t", 0.3, 0.7)]
[Arc("d", "s", "u1", 0.1, 0.9)]
[Arc("e", "u1", "v1", 0.2, 0.8)]
[Arc("f", "v1", "t", 0.3, 0.7)]
[Arc("g", "s", "u2", 0.1, 0.9)]
[Arc("h", "u2", "v2", 0.2, 0.8)]
[Arc("i", "v2", "t", 0.3, 0.7)]
[Arc("j", "s", "u3", 0.1, 0.9)]
[Arc("k", "u3", "v3", 0.2, 0.8)]
[Arc("l", "v3", "t", 0.3, 0.7)]
[Arc("m", "s", "u4", 0.1, 0.9)]
[Arc("n", "u4", "v4", 0.2, 0.8)]
[Arc("o", "v4", "t", 0.3, 0.7)]
[Arc("p", "s", "u5", 0.1, 0.9)]
[Arc("q", "u5", "v5", 0.2, 0.8)]
[Arc("r", "v5", "t", 0.3, 0.7)]
[Arc("s", "s", "u6", 0.1, 0.9)]
[Arc("t", "u6", "v6", 0.2, 0.8)]
[Arc("u", "v6", "t", 0.3, 0.7)]
public partial class GraphFlow;
