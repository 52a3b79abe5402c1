using FlowGen;

namespace Samples;

/// <summary>Three pumps behind one valve.</summary>
[FlowNetwork(Source = "in", Sink = "out")]
[Arc("pump", "in", "header", Mttf = 4000, Mttr = 48, Capacities = [0, 40], Count = 3)]
[Arc("valve", "header", "out", 0.001, 0.999, Capacities = [0, 120])]
public partial class Station : IFlowNetwork;

/// <summary>A station, and then two filters that the same silt can clog.</summary>
[FlowNetwork(Source = "raw", Sink = "clean")]
[Subnetwork("lift", "raw", "basin", typeof(Station))]
[Arc("filter", "basin", "clean", Mttf = 2000, Mttr = 12, Capacities = [0, 60], Count = 2)]
[Risk("silt", 0.002, "filter")]
public partial class Train : IFlowNetwork;

/// <summary>Two trains on one power supply. Take one away, and the requirement fails the build.</summary>
[FlowNetwork(Source = "well", Sink = "town", DesignDemand = Demand)]
[Subnetwork("north", "well", "town", typeof(Train))]
[Subnetwork("south", "well", "town", typeof(Train))]
[Risk("blackout", 0.0005, "north.lift.pump", "south.lift.pump")]
[Requirement(Demand, 0.999)]
public partial class Plant : IFlowNetwork
{
    /// <summary>What the town needs, in litres a second.</summary>
    public const long Demand = 100;
}
