namespace Alan.CodeAnalysis;

/// <summary>Lets one user at a time at native memory, and frees that only when none is there.</summary>
internal sealed class Turnstile(IDisposable resource, Type owner)
{
    private const string Rule = "It cannot be used from a host routine, or from two threads at once.";

    private const int Idle = 0;
    private const int Busy = 1;
    private const int Closed = 2;

    /// <summary>The sum of what holds: it may be both busy and closed.</summary>
    private int _state;

    public Turn Enter()
    {
        var state = Interlocked.CompareExchange(ref _state, Busy, Idle);
        ObjectDisposedException.ThrowIf((state & Closed) != 0, owner);
        if (state != Idle)
            throw new InvalidOperationException($"The {owner.Name} is running. {Rule}");
        return new(this);
    }

    public void Close()
    {
        if (Interlocked.Or(ref _state, Closed) == Idle)
            resource.Dispose();
    }

    // Until here the resource is also safe from its finalizer.
    private void Leave()
    {
        if ((Interlocked.And(ref _state, ~Busy) & Closed) != 0)
            resource.Dispose();
        GC.KeepAlive(resource);
    }

    public readonly struct Turn(Turnstile turnstile) : IDisposable
    {
        public void Dispose() => turnstile.Leave();
    }
}
