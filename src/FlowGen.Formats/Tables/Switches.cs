namespace FlowGen.Formats.Tables;

/// <summary>
/// The words with which cells say yes or no. Each method gives null for a word that it does not know.
/// </summary>
internal static class Switches
{
    public static bool? IsTrue(Cell cell) =>
        cell.Text?.ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "Y" or "1" or "1.0" or "WAHR" or "VRAI" or "JA" or "OUI" => true,
            "FALSE" or "NO" or "N" or "0" or "0.0" or "FALSCH" or "FAUX" or "NEIN" or "NON" => false,
            _ => null,
        };

    /// <summary>Whether a link is directed, by a word for it, or by a yes that means <paramref name="yes"/>.</summary>
    public static bool? IsDirected(Cell cell, bool yes) =>
        IsTrue(cell) is bool isTrue
            ? isTrue == yes
            : Letters(cell) switch
            {
                "DIRECTED" or "ONEWAY" or "FORWARD" or "UNIDIRECTIONAL" or "SIMPLEX" => true,
                "UNDIRECTED" or "TWOWAY" or "BOTH" or "BIDIRECTIONAL" or "DUPLEX" => false,
                _ => null,
            };

    /// <summary>
    /// Whether a component is in service, by a word for it, or by a yes that means <paramref name="yes"/>. "Open" and
    /// "closed" are not known, since they mean one thing of a valve and the opposite of a breaker.
    /// </summary>
    public static bool? IsInService(Cell cell, bool yes) =>
        IsTrue(cell) is bool isTrue
            ? isTrue == yes
            : Letters(cell) switch
            {
                "INSERVICE"
                or "IN"
                or "ON"
                or "UP"
                or "OK"
                or "ACTIVE"
                or "ONLINE"
                or "ENABLED"
                or "EXISTING"
                or "OPERATING"
                or "OPERATIONAL"
                or "INOPERATION"
                or "LIVE" => true,
                "OUTOFSERVICE"
                or "NOTINSERVICE"
                or "OOS"
                or "OUT"
                or "OFF"
                or "DOWN"
                or "INACTIVE"
                or "OFFLINE"
                or "DISABLED"
                or "DECOMMISSIONED"
                or "RETIRED"
                or "REMOVED"
                or "ABANDONED" => false,
                _ => null,
            };

    private static string Letters(Cell cell) =>
        string.Concat((cell.Text ?? "").Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
