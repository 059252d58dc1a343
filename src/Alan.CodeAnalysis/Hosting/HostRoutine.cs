using System.Collections.Immutable;
using Alan.CodeAnalysis.Execution;

namespace Alan.CodeAnalysis;

/// <summary>A .NET delegate that programs can call, once it is among the <see cref="CompilationOptions.HostRoutines"/>.</summary>
/// <remarks>
/// It may take and give <c>int</c>, <c>byte</c>, <c>char</c>, <c>bool</c>, <c>double</c> and <c>string</c>, and take arrays of those
/// but <c>char</c>, as far as the language has such a type. What it stores into an array reaches the program.
/// </remarks>
public sealed class HostRoutine
{
    private HostRoutine(string name, Delegate routine, ImmutableArray<Type> parameters, Type? result, HostBody body)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(routine);
        Name = name;
        ParameterTypes = parameters;
        ResultType = result;
        Body = body;

        // A delegate that is closed over its first argument has one parameter more.
        var names = routine.Method.GetParameters().Select(parameter => parameter.Name).ToArray();
        string NameOf(int index) => names.ElementAtOrDefault(names.Length - parameters.Length + index) ?? $"p{index + 1}";
        ParameterNames = [.. Enumerable.Range(0, parameters.Length).Select(NameOf)];
    }

    /// <summary>What programs call it.</summary>
    public string Name { get; }

    internal ImmutableArray<Type> ParameterTypes { get; }

    internal ImmutableArray<string> ParameterNames { get; }

    /// <summary>Null for a procedure.</summary>
    internal Type? ResultType { get; }

    internal HostBody Body { get; }

    /// <summary>A procedure.</summary>
    public static HostRoutine Create(string name, Action routine) =>
        new(name, routine, [], result: null, _ => routine());

    /// <summary>A procedure of one parameter.</summary>
    public static HostRoutine Create<T1>(string name, Action<T1> routine) =>
        new(name, routine, [typeof(T1)], result: null, c => routine(c.Argument<T1>(0)));

    /// <summary>A procedure of two parameters.</summary>
    public static HostRoutine Create<T1, T2>(string name, Action<T1, T2> routine) =>
        new(name, routine, [typeof(T1), typeof(T2)], result: null, c => routine(c.Argument<T1>(0), c.Argument<T2>(1)));

    /// <summary>A procedure of three parameters.</summary>
    public static HostRoutine Create<T1, T2, T3>(string name, Action<T1, T2, T3> routine) =>
        new(name, routine, [typeof(T1), typeof(T2), typeof(T3)], result: null,
            c => routine(c.Argument<T1>(0), c.Argument<T2>(1), c.Argument<T3>(2)));

    /// <summary>A procedure of four parameters.</summary>
    public static HostRoutine Create<T1, T2, T3, T4>(string name, Action<T1, T2, T3, T4> routine) =>
        new(name, routine, [typeof(T1), typeof(T2), typeof(T3), typeof(T4)], result: null,
            c => routine(c.Argument<T1>(0), c.Argument<T2>(1), c.Argument<T3>(2), c.Argument<T4>(3)));

    /// <summary>A procedure of five parameters.</summary>
    public static HostRoutine Create<T1, T2, T3, T4, T5>(string name, Action<T1, T2, T3, T4, T5> routine) =>
        new(name, routine, [typeof(T1), typeof(T2), typeof(T3), typeof(T4), typeof(T5)], result: null,
            c => routine(c.Argument<T1>(0), c.Argument<T2>(1), c.Argument<T3>(2), c.Argument<T4>(3), c.Argument<T5>(4)));

    /// <summary>A procedure of six parameters.</summary>
    public static HostRoutine Create<T1, T2, T3, T4, T5, T6>(string name, Action<T1, T2, T3, T4, T5, T6> routine) =>
        new(name, routine, [typeof(T1), typeof(T2), typeof(T3), typeof(T4), typeof(T5), typeof(T6)], result: null,
            c => routine(c.Argument<T1>(0), c.Argument<T2>(1), c.Argument<T3>(2), c.Argument<T4>(3), c.Argument<T5>(4), c.Argument<T6>(5)));

    /// <summary>A function.</summary>
    public static HostRoutine Create<TResult>(string name, Func<TResult> routine) =>
        new(name, routine, [], typeof(TResult), c => c.Return(routine()));

    /// <summary>A function of one parameter.</summary>
    public static HostRoutine Create<T1, TResult>(string name, Func<T1, TResult> routine) =>
        new(name, routine, [typeof(T1)], typeof(TResult), c => c.Return(routine(c.Argument<T1>(0))));

    /// <summary>A function of two parameters.</summary>
    public static HostRoutine Create<T1, T2, TResult>(string name, Func<T1, T2, TResult> routine) =>
        new(name, routine, [typeof(T1), typeof(T2)], typeof(TResult), c => c.Return(routine(c.Argument<T1>(0), c.Argument<T2>(1))));

    /// <summary>A function of three parameters.</summary>
    public static HostRoutine Create<T1, T2, T3, TResult>(string name, Func<T1, T2, T3, TResult> routine) =>
        new(name, routine, [typeof(T1), typeof(T2), typeof(T3)], typeof(TResult),
            c => c.Return(routine(c.Argument<T1>(0), c.Argument<T2>(1), c.Argument<T3>(2))));

    /// <summary>A function of four parameters.</summary>
    public static HostRoutine Create<T1, T2, T3, T4, TResult>(string name, Func<T1, T2, T3, T4, TResult> routine) =>
        new(name, routine, [typeof(T1), typeof(T2), typeof(T3), typeof(T4)], typeof(TResult),
            c => c.Return(routine(c.Argument<T1>(0), c.Argument<T2>(1), c.Argument<T3>(2), c.Argument<T4>(3))));

    /// <summary>A function of five parameters.</summary>
    public static HostRoutine Create<T1, T2, T3, T4, T5, TResult>(string name, Func<T1, T2, T3, T4, T5, TResult> routine) =>
        new(name, routine, [typeof(T1), typeof(T2), typeof(T3), typeof(T4), typeof(T5)], typeof(TResult),
            c => c.Return(routine(c.Argument<T1>(0), c.Argument<T2>(1), c.Argument<T3>(2), c.Argument<T4>(3), c.Argument<T5>(4))));

    /// <summary>A function of six parameters.</summary>
    public static HostRoutine Create<T1, T2, T3, T4, T5, T6, TResult>(string name, Func<T1, T2, T3, T4, T5, T6, TResult> routine) =>
        new(name, routine, [typeof(T1), typeof(T2), typeof(T3), typeof(T4), typeof(T5), typeof(T6)], typeof(TResult),
            c => c.Return(routine(c.Argument<T1>(0), c.Argument<T2>(1), c.Argument<T3>(2), c.Argument<T4>(3), c.Argument<T5>(4), c.Argument<T6>(5))));

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
