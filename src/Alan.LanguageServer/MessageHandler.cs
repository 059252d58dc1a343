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
    private const int MaxMessageLength = 1 << 28;
    private const int MaxHeaderLength = 1 << 12;

    private static readonly TimeSpan MaxWaitForAnswers = TimeSpan.FromSeconds(5);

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

    // With no request, there is no id to answer to.
    private static byte[] NotARequest(JsonRpcErrorCode code)
    {
        var error = new JsonObject { ["code"] = (int)code, ["message"] = "The message is not a JSON-RPC request." };
        var reply = new JsonObject { ["jsonrpc"] = "2.0", ["id"] = null, ["error"] = error };
        return Encoding.UTF8.GetBytes(reply.ToJsonString());
    }

    private JsonRpcMessage? Read()
    {
        while (ReadRequest() is { Method: not "exit" } request)
        {
            var refusal = lifecycle.Admit(request);
            if (refusal is null)
            {
                if (request.IsResponseExpected)
                    Interlocked.Increment(ref _unanswered);
                return request;
            }

            if (request.IsResponseExpected)
                Write(new JsonRpcError { RequestId = request.RequestId, Error = refusal });
        }

        // A client may send its last messages without waiting for the answers, and read those afterwards.
        SpinWait.SpinUntil(() => Volatile.Read(ref _unanswered) <= 0, MaxWaitForAnswers);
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
                var isMalformed = exception is JsonException { LineNumber: not null };
                Write(NotARequest(isMalformed ? JsonRpcErrorCode.ParseError : JsonRpcErrorCode.InvalidRequest));
            }
        }

        return null;
    }

    private byte[]? ReadBody()
    {
        if (ReadHeaders() is not { } length)
            return null;

        var body = new byte[length];
        var count = _input.ReadAtLeast(body, length, throwOnEndOfStream: false);
        return count == length ? body : null;
    }

    // Returns the length of the body that follows; null at the end of the input.
    // Anything before a header is passed over, which also finds the way back after a wrong length.
    private int? ReadHeaders()
    {
        int? length = null;
        while (ReadLine() is { } line)
        {
            var isBlank = line is "" or "\r";
            if (isBlank && length <= MaxMessageLength)
                return length;

            var header = ContentLength().Match(line);
            if (header.Success)
                length = int.Parse(header.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
        }

        return null;
    }

    // Of a very long line only the end is kept, which is where a header would be.
    private string? ReadLine()
    {
        var line = new StringBuilder();
        for (var next = _input.ReadByte(); next >= 0; next = _input.ReadByte())
        {
            if (next == '\n')
                return line.ToString();
            if (line.Length == MaxHeaderLength)
                line.Remove(0, MaxHeaderLength / 2);
            line.Append((char)next);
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
