using System.Globalization;
using System.Runtime.CompilerServices;

namespace FlowGen.Model;

/// <summary>
/// Text that may speak of options, as in <c>Message advice = $"Choose one with {option}."</c>. The options stay apart
/// from the words and the users' names around them, so that a front end can call them by its own names.
/// </summary>
/// <remarks>
/// Numbers are formatted in the invariant culture. Turning a message into a string ends its structure.
/// </remarks>
[InterpolatedStringHandler]
internal sealed class Message
{
    private const string DataKey = "FlowGen.Message";

    // Each part is a string or an OptionName.
    private readonly List<object> _parts;

    public Message(int literalLength, int formattedCount) => _parts = new((2 * formattedCount) + 1);

    private Message(IEnumerable<object> parts) => _parts = [.. parts];

    public static implicit operator Message(string text) => new([text]);

    public static implicit operator Message(OptionName option) => new([option]);

    // Without this, adding to a message would compile as well, but join strings and lose the options.
    public static Message operator +(Message left, Message right) => new(left._parts.Concat(right._parts));

    public static Message Join(string separator, IEnumerable<Message> messages) =>
        new(messages.SelectMany(message => message._parts.Prepend(separator)).Skip(1));

    /// <summary>The message that was attached to an exception; null if there is none.</summary>
    public static Message? Of(Exception exception) => exception.Data[DataKey] as Message;

    /// <summary>Lets this message travel with an exception that has its text.</summary>
    public T AttachTo<T>(T exception)
        where T : Exception
    {
        exception.Data[DataKey] = this;
        return exception;
    }

    public ArgumentException ToArgumentException() => AttachTo(new ArgumentException(ToString()));

    /// <summary>The text, with the options as a programmer knows them.</summary>
    public override string ToString() => ToString(option => option.ToString());

    public string ToString(Func<OptionName, string> spell) =>
        string.Concat(_parts.Select(part => part is OptionName option ? spell(option) : (string)part));

    // The compiler calls these two for the pieces of an interpolated string.
    public void AppendLiteral(string text) => _parts.Add(text);

    public void AppendFormatted<T>(T value, string? format = null)
    {
        switch (value)
        {
            case OptionName option:
                _parts.Add(option);
                break;
            case Message message:
                _parts.AddRange(message._parts);
                break;
            case IFormattable number:
                _parts.Add(number.ToString(format, CultureInfo.InvariantCulture));
                break;
            default:
                _parts.Add(value?.ToString() ?? "");
                break;
        }
    }
}
