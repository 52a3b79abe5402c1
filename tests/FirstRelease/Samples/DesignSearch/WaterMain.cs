using FlowGen;

namespace Samples;

/// <summary>Two mains from a reservoir to a town, with cross connections. A pipe is burst, throttled or sound.</summary>
[FlowNetwork(Source = "reservoir", Sink = "town")]
[Edge("intakeNorth", "reservoir", "n1", 0.02, 0.08, 0.9, Capacities = [0, 20, 40])]
[Edge("intakeSouth", "reservoir", "s1", 0.01, 0.12, 0.87, Capacities = [0, 20, 40])]
[Edge("cross1", "n1", "s1", 0.05, 0.06, 0.89, Capacities = [0, 10, 20])]
[Edge("north1", "n1", "n2", 0.01, 0.04, 0.95, Capacities = [0, 20, 40])]
[Edge("south1", "s1", "s2", 0.01, 0.12, 0.87, Capacities = [0, 20, 40])]
[Edge("cross2", "n2", "s2", 0.03, 0.04, 0.93, Capacities = [0, 10, 20])]
[Edge("north2", "n2", "n3", 0.02, 0.08, 0.9, Capacities = [0, 20, 40])]
[Edge("south2", "s2", "s3", 0.03, 0.06, 0.91, Capacities = [0, 20, 40])]
[Edge("cross3", "n3", "s3", 0.01, 0.08, 0.91, Capacities = [0, 10, 20])]
[Edge("north3", "n3", "n4", 0.02, 0.04, 0.94, Capacities = [0, 20, 40])]
[Edge("south3", "s3", "s4", 0.03, 0.08, 0.89, Capacities = [0, 20, 40])]
[Edge("cross4", "n4", "s4", 0.02, 0.06, 0.92, Capacities = [0, 10, 20])]
[Edge("north4", "n4", "n5", 0.03, 0.08, 0.89, Capacities = [0, 20, 40])]
[Edge("south4", "s4", "s5", 0.03, 0.04, 0.93, Capacities = [0, 20, 40])]
[Edge("cross5", "n5", "s5", 0.03, 0.12, 0.85, Capacities = [0, 10, 20])]
[Edge("north5", "n5", "n6", 0.02, 0.06, 0.92, Capacities = [0, 20, 40])]
[Edge("south5", "s5", "s6", 0.02, 0.12, 0.86, Capacities = [0, 20, 40])]
[Edge("cross6", "n6", "s6", 0.03, 0.04, 0.93, Capacities = [0, 10, 20])]
[Edge("north6", "n6", "n7", 0.03, 0.04, 0.93, Capacities = [0, 20, 40])]
[Edge("south6", "s6", "s7", 0.03, 0.08, 0.89, Capacities = [0, 20, 40])]
[Edge("cross7", "n7", "s7", 0.02, 0.12, 0.86, Capacities = [0, 10, 20])]
[Edge("outletNorth", "n7", "town", 0.05, 0.08, 0.87, Capacities = [0, 20, 40])]
[Edge("outletSouth", "s7", "town", 0.05, 0.12, 0.83, Capacities = [0, 20, 40])]
public partial class WaterMain;
