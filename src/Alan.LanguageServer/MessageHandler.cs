using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Alan.LanguageServer;

/// <summary>
/// Frames messages with the protocol's <c>Content-Length</c> header. StreamJsonRpc's own handler ends the connection
/// at the first message that it cannot read; this one answers with an error and reads on. It also refuses
/// what the lifecycle does, and takes <c>exit</c> for the end of the input.
/// </summary>
internal sealed partial class MessageHandler(Stream input, Stream output, IJsonRpcMessageFormatter formatter, Lifecycle lifecycle)
    : MessageHandlerBase(formatter)
{
    private const int LongestMessage = 1 << 28, LongestHeader = 1 << 12;

    private static readonly TimeSpan LongestWaitForAnswers = TimeSpan.FromSeconds(5);

    private readonly BufferedStream _input = new(input);
    private readonly Lock _writing = new();
    private int _unanswered;
    private int _requestsSent;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    /// <summary>Sends a request whose reply is of no use to the server.</summary>
    public void Ask(string method, JsonObject parameters)
    {
        var id = Interlocked.Increment(ref _requestsSent);
        var request = new JsonObject { ["jsonrpc"] = "2.0", ["id"] = id, ["method"] = method, ["params"] = parameters };
        Write(Encoding.UTF8.GetBytes(request.ToJsonString()));
    }

    protected override ValueTask<JsonRpcMessage?> ReadCoreAsync(CancellationToken cancellationToken) =>
        new(Task.Factory.StartNew(Read, cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default));

    protected override ValueTask WriteCoreAsync(JsonRpcMessage content, CancellationToken cancellationToken)
    {
        Write(content);
        if (content is not JsonRpcRequest)
            Interlocked.Decrement(ref _unanswered);
        return default;
    }

    protected override ValueTask FlushAsync(CancellationToken cancellationToken) => default;

    protected override void DisposeReader() => _input.Dispose();

    [GeneratedRegex(@"Content-Length: *([0-9]{1,9})\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex ContentLength();

    private JsonRpcMessage? Read()
    {
        while (ReadRequest() is { Method: not "exit" } request)
        {
            if (lifecycle.Admit(request) is not { } refusal)
            {
                Interlocked.Add(ref _unanswered, request.IsResponseExpected ? 1 : 0);
                return request;
            }

            if (request.IsResponseExpected)
                Write(new JsonRpcError { RequestId = request.RequestId, Error = refusal });
        }

        // A client may send its last messages without waiting for the answers, and read those afterwards.
        SpinWait.SpinUntil(() => Volatile.Read(ref _unanswered) <= 0, LongestWaitForAnswers);
        return null;
    }

    private JsonRpcRequest? ReadRequest()
    {
        while (ReadBody() is { } body)
        {
            try
            {
                // Replies are dropped: one to a request that StreamJsonRpc did not make would also end the connection.
                if (Formatter.Deserialize(new(body)) is JsonRpcRequest { Method: not null } request)
                    return request;
            }
            catch (Exception exception) when (exception is not OutOfMemoryException)
            {
                var code = exception is JsonException { LineNumber: not null }
                    ? JsonRpcErrorCode.ParseError
                    : JsonRpcErrorCode.InvalidRequest;
                Write(Encoding.UTF8.GetBytes($$$"""{"jsonrpc":"2.0","id":null,"error":{"code":{{{(int)code}}},"message":"The message is not a JSON-RPC request."}}"""));
            }
        }

        return null;
    }

    // Anything before a header is passed over, which also finds the way back after a wrong length.
    private byte[]? ReadBody()
    {
        var (line, length) = (new StringBuilder(), -1);
        for (int next; (next = _input.ReadByte()) >= 0;)
        {
            if (next != '\n')
            {
                line.Append((char)next).Remove(0, line.Length > LongestHeader ? LongestHeader / 2 : 0);
                continue;
            }

            if (line.ToString() is "" or "\r" && length is >= 0 and <= LongestMessage)
            {
                var body = new byte[length];
                return _input.ReadAtLeast(body, length, throwOnEndOfStream: false) == length ? body : null;
            }

            length = ContentLength().Match(line.ToString()) is { Success: true } header
                ? int.Parse(header.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
                : length;
            line.Clear();
        }

        return null;
    }

    private void Write(JsonRpcMessage message)
    {
        var body = new ArrayBufferWriter<byte>();
        Formatter.Serialize(body, message);
        Write(body.WrittenSpan);
    }

    private void Write(ReadOnlySpan<byte> body)
    {
        lock (_writing)
        {
            output.Write([.. Encoding.ASCII.GetBytes($"Content-Length: {body.Length}\r\n\r\n"), .. body]);
            output.Flush();
        }
    }
}
