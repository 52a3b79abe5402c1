namespace FlowGen.Formats;

/// <summary>Where a file places a node. It bears on no result.</summary>
/// <param name="X">Towards the east: the longitude, if the position is in degrees.</param>
/// <param name="Y">Towards the north: the latitude, if the position is in degrees.</param>
public readonly record struct NodePosition(double X, double Y);
