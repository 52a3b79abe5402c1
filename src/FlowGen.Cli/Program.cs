using System.Text;
using FlowGen.Cli;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;

WarmUp.Start();

// The first Ctrl-C asks the work to stop and say what it has. A second one ends the process.
using var interrupt = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
};

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = utf8;
}

// The writers are not disposed: that would flush again, into a stream that may have failed or be blocked.
var output = new StreamWriter(StandardStream.OpenOutput(), utf8, bufferSize: 1 << 16);
var error = new StreamWriter(StandardStream.OpenError(), utf8) { AutoFlush = true };
return App.Run(args, new Terminal(output, error, ShowsProgress: !Console.IsErrorRedirected, interrupt.Token));
