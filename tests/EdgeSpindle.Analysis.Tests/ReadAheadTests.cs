using EdgeSpindle.Recordings;

namespace EdgeSpindle.Analysis.Tests;

public class ReadAheadTests
{
    private bool _isClosed;

    [Fact]
    public void Blocks_keep_their_order_and_content_and_an_error_comes_after_them()
    {
        List<int> taken = [];

        var error = Assert.Throws<InvalidDataException>(
            () => taken.AddRange(ReadAhead.Of(Damaged()).Select(block => block.Samples.Span[0])));

        Assert.Equal(Enumerable.Range(0, 512), taken);
        Assert.Equal("Damaged.", error.Message);
    }

    [Fact]
    public void The_file_is_closed_when_its_reader_stops_early()
    {
        Assert.Equal(3, ReadAhead.Of(Damaged()).ElementAt(3).Start);

        Assert.True(_isClosed);
    }

    private IEnumerable<SignalBlock<int>> Damaged()
    {
        int[] reused = [0];
        try
        {
            for (; reused[0] < 512; reused[0]++)
            {
                yield return new SignalBlock<int>(reused[0], reused, false, 0);
            }

            throw new InvalidDataException("Damaged.");
        }
        finally
        {
            _isClosed = true;
        }
    }
}
