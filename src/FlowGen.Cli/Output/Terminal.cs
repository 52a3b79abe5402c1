namespace FlowGen.Cli.Output;

/// <summary>Where a run writes. Data goes to the output; messages and progress go to the error stream.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool ShowsProgress, CancellationToken Interrupt)
    : IProgress<AnalysisProgress>
{
    private const int BarWidth = 24;
    private const int QuietMilliseconds = 300;

    private readonly long _start = Environment.TickCount64;
    private int _progressLength;

    public void Say(string message)
    {
        ClearProgress();
        Error.Write(message + "\n");
    }

    public void Note(string note) => Say("note: " + note);

    public void Note(IEnumerable<string> notes)
    {
        foreach (string note in notes)
        {
            Note(note);
        }
    }

    public void Warn(string warning) => Say("warning: " + warning);

    public void Report(AnalysisProgress value)
    {
        long elapsed = Environment.TickCount64 - _start;
        if (elapsed < QuietMilliseconds)
        {
            return;
        }

        string bar = value.Fraction is double fraction ? Bar(fraction) : "";
        string line = Invariant($"{value.Stage}{bar} {elapsed / 1000} s");
        Error.Write("\r" + line.PadRight(_progressLength));
        _progressLength = line.Length;
    }

    public void ClearProgress()
    {
        if (_progressLength > 0)
        {
            Error.Write($"\r{new string(' ', _progressLength)}\r");
            _progressLength = 0;
        }
    }

    private static string Bar(double fraction)
    {
        string done = new('#', (int)(Math.Clamp(fraction, 0, 1) * BarWidth));
        return Invariant($" [{done.PadRight(BarWidth)}] {fraction:0%}");
    }
}
