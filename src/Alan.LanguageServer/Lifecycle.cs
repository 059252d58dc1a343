using StreamJsonRpc.Protocol;

namespace Alan.LanguageServer;

/// <summary>Which messages may be served: only those from one <c>initialize</c> up to one <c>shutdown</c>.</summary>
internal sealed class Lifecycle
{
    private const JsonRpcErrorCode ServerNotInitialized = (JsonRpcErrorCode)(-32002);

    private volatile Stage _stage;

    private enum Stage
    {
        Waiting,
        Serving,
        ShutDown,
    }

    public int ExitStatus => _stage == Stage.ShutDown ? 0 : 1;

    /// <summary>Takes the next message, in the order of arrival. Returns why it is refused, or null if it is not.</summary>
    public JsonRpcError.ErrorDetail? Admit(JsonRpcRequest message)
    {
        switch (_stage, message.Method)
        {
            case (Stage.Waiting, "initialize") when message.IsResponseExpected:
                _stage = Stage.Serving;
                return null;
            case (Stage.Waiting, _):
                return new() { Code = ServerNotInitialized, Message = "The first request must be `initialize`." };
            case (Stage.Serving, "initialize"):
                return new() { Code = JsonRpcErrorCode.InvalidRequest, Message = "The server is initialized already." };
            case (Stage.Serving, "shutdown"):
                _stage = Stage.ShutDown;
                return null;
            case (Stage.ShutDown, _):
                return new() { Code = JsonRpcErrorCode.InvalidRequest, Message = "The server has been shut down." };
            default:
                return null;
        }
    }
}
