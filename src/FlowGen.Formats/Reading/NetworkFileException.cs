using FlowGen.Model;

namespace FlowGen.Formats;

/// <summary>A file cannot be read as a network. Each line of the message gives a place and a cause.</summary>
public sealed class NetworkFileException : Exception
{
    internal NetworkFileException(Message place, Message cause)
        : this($"{place}: {cause}") { }

    internal NetworkFileException(IEnumerable<Message> lines)
        : this(Model.Message.Join("\n", lines)) { }

    private NetworkFileException(Message message)
        : base(message.ToString()) => message.AttachTo(this);
}
