using FlowGen;

namespace Samples;

/// <summary>The thesis's system of 8 components.</summary>
[FlowNetwork(Source = "s", Sink = "t")]
[Arc("x1", "s", "a", 0.1, 0.2, 0.3, 0.4)]
[Arc("x2", "s", "b", 0.1, 0.2, 0.3, 0.4)]
[Arc("x3", "s", "c", 0.1, 0.2, 0.3, 0.4)]
[Arc("x4", "a", "b", 0.1, 0.2, 0.3, 0.4)]
[Arc("x5", "c", "b", 0.1, 0.2, 0.3, 0.4)]
[Arc("x6", "a", "t", 0.1, 0.2, 0.3, 0.4)]
[Arc("x7", "b", "t", 0.1, 0.2, 0.3, 0.4)]
[Arc("x8", "c", "t", 0.1, 0.2, 0.3, 0.4)]
[Process(ProcessKind.Cycle, 2)]
public partial class Abrahamsen8;
