using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;

namespace Alan.Tests;

/// <summary>Measures the memory of the whole process, so it runs while no other test does.</summary>
[CollectionDefinition(nameof(MemoryTests), DisableParallelization = true), Collection(nameof(MemoryTests))]
public sealed class MemoryTests
{
    [Fact]
    public void A_thousand_emissions_do_not_grow_the_process()
    {
        var tree = Checkout.Parse("examples/queens.alan");
        long After(int emissions)
        {
            for (var i = 0; i < emissions; i++)
                Assert.NotEmpty(Compilation.Create(tree, new() { Backend = NativeBackend.Llvm }).GetCode(Target.Assembly));
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            return Environment.WorkingSet - GC.GetGCMemoryInfo().TotalCommittedBytes;
        }

        // One module that is not freed is over 50 KiB.
        var warm = After(100);
        Assert.InRange(After(1000) - warm, long.MinValue, 30 << 20);
    }
}
