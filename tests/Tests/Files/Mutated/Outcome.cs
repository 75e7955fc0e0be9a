using SurgSched.Domain;

namespace SurgSched.Tests.Files.Mutated;

internal static class Outcome
{
    private const long BytesForAnyFile = 32 << 20;
    private const long BytesPerByte = 2_000;

    /// <summary>A result or a refusal, having allocated in proportion to the input.</summary>
    /// <returns>False for a refusal.</returns>
    public static bool IsResult(byte[] input, Action<byte[]> read)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var error = Record.Exception(() => read(input));
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.True(error is null or RefusalException, $"{error}");
        Assert.True(
            allocated <= BytesForAnyFile + (BytesPerByte * input.Length),
            $"{input.Length:N0} bytes took {allocated:N0}."
        );
        return error is null;
    }
}
