using FsCheck;
using FsCheck.Fluent;

namespace Alan.Tests.Support;

/// <summary>Runs FsCheck from a fixed seed. ALAN_TEST_SCALE multiplies the number of trials, for a long run.</summary>
internal static class Seeded
{
    private static readonly int Scale = int.TryParse(Environment.GetEnvironmentVariable("ALAN_TEST_SCALE"), out var scale)
        ? scale
        : 1;

    public static void ForAll<T>(int trials, Arbitrary<T> values, Action<T> check) =>
        Prop.ForAll(values, check)
            .Check(Config.QuickThrowOnFailure.WithMaxTest(trials * Scale).WithReplay(20240229UL, 1000003UL)
            .WithQuietOnSuccess(true));

    /// <summary>
    /// A failure names the seed. What is made from a seed has its own shrinker, so the seed itself is not shrunk.
    /// </summary>
    public static void ForAllSeeds(int trials, Action<int> check) =>
        ForAll(trials, Gen.Choose(0, int.MaxValue - 1).ToArbitrary(), check);
}
