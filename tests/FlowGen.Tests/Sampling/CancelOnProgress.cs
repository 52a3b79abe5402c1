namespace FlowGen.Tests.Sampling;

/// <summary>Cancels work once it is under way, without a timer.</summary>
internal sealed class CancelOnProgress(CancellationTokenSource cancellation) : IProgress<AnalysisProgress>
{
    public void Report(AnalysisProgress value) => cancellation.Cancel();
}
