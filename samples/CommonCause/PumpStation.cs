using FlowGen;

namespace Samples;

/// <summary>
/// Three like pumps, of which two meet the demand. In the beta-factor model a share β of a pump's failures has a cause
/// that stops all three. So a pump fails alone at the rate (1 − β)λ, and the common cause strikes at the rate βλ.
/// </summary>
[FlowNetwork(Source = "well", Sink = "main")]
[Arc("pump", "well", "main", Mttf = PumpMttf / (1 - Beta), Mttr = Repair, Capacities = [0, 40], Count = 3)]
[Risk("commonCause", "pump", Mttf = PumpMttf / Beta, Mttr = Repair)]
public partial class PumpStation
{
    /// <summary>One over λ, in hours.</summary>
    public const double PumpMttf = 4000;

    /// <summary>The mean time to repair, in hours.</summary>
    public const double Repair = 48;

    /// <summary>The share of a pump's failures that it has in common with the others.</summary>
    public const double Beta = 0.1;
}
