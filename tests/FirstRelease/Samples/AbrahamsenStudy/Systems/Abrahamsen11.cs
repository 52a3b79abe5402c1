using FlowGen;

namespace Samples;

/// <summary>The thesis's system of 11 components.</summary>
[FlowNetwork(Source = "s", Sink = "t")]
[Arc("x1", "s", "A", 0.1, 0.2, 0.3, 0.4)]
[Arc("x2", "s", "B", 0.1, 0.2, 0.3, 0.4)]
[Arc("x3", "s", "C", 0.1, 0.2, 0.3, 0.4)]
[Arc("x4", "A", "a", 0.1, 0.2, 0.3, 0.4)]
[Arc("x5", "B", "b", 0.1, 0.2, 0.3, 0.4)]
[Arc("x6", "C", "c", 0.1, 0.2, 0.3, 0.4)]
[Arc("x7", "a", "b", 0.1, 0.2, 0.3, 0.4)]
[Arc("x8", "c", "b", 0.1, 0.2, 0.3, 0.4)]
[Arc("x9", "a", "t", 0.1, 0.2, 0.3, 0.4)]
[Arc("x10", "b", "t", 0.1, 0.2, 0.3, 0.4)]
[Arc("x11", "c", "t", 0.1, 0.2, 0.3, 0.4)]
[Process(ProcessKind.Cycle, 2)]
public partial class Abrahamsen11;
