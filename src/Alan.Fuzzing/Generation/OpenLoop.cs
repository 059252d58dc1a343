namespace Alan.Fuzzing.Generation;

/// <summary>A loop whose body is being written.</summary>
/// <param name="Name">The name by which a jump from an inner loop can reach it.</param>
/// <param name="MayContinue">False if it steps at the end of its body, which a jump would skip.</param>
internal sealed record OpenLoop(string? Name, bool MayContinue);
