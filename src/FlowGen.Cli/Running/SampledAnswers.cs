using System.Security.Cryptography;
using System.Text;
using FlowGen.Cli.Output;
using FlowGen.Formats;

namespace FlowGen.Cli.Running;

/// <summary>What the commands that sample add to their answers.</summary>
internal sealed class SampledAnswers(string command, AnalysisOptions options, Terminal terminal)
{
    private const int FingerprintBytes = 6;

    /// <summary>
    /// The seed, and a fingerprint of the question, by which <c>merge</c> tells what belongs together.
    /// </summary>
    /// <param name="file">The network.</param>
    /// <param name="settings">What else the estimated value depends on.</param>
    public Field[] Provenance(NetworkFile file, string settings)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{command} {settings} {file.ToJson()}"));
        return [("seeds", new[] { options.Seed }), ("study", Convert.ToHexStringLower(hash, 0, FingerprintBytes))];
    }

    /// <summary>The unit of an answer's demands, which <c>merge</c> has no other way to know.</summary>
    public static Field Unit(string? name) => ("unit", JsonOnly.Of(name));

    /// <summary>Names the first estimate of a probability that missed the relative error asked for.</summary>
    public void NoteImprecision<T>(IEnumerable<T> results, Func<T, Estimate?> estimateOf, Func<T, string> placeOf)
    {
        if (options.RelativeError is not double relativeError)
        {
            return;
        }

        foreach (T result in results)
        {
            if (estimateOf(result) is Estimate estimate && !estimate.IsWithin(relativeError))
            {
                terminal.Note($"Sampling ended before it reached the relative error at {placeOf(result)}.");
                return;
            }
        }
    }
}
