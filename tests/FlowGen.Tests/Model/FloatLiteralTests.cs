namespace FlowGen.Tests.Model;

public class FloatLiteralTests
{
    [Theory]
    [InlineData(new double[] { 0.1f, 0.9f }, new[] { 0.1, 0.9 })]
    [InlineData(new[] { 0.1f, 0.9 }, new[] { 0.1, 0.9 })]
    [InlineData(new double[] { 1e-6f, 0.999999f }, new[] { 1e-6, 0.999999 })]
    [InlineData(new double[] { 1 / 3f, 2 / 3f }, new[] { 1 / 3.0, 2 / 3.0 })]
    [InlineData(new[] { 0.1f, 1 - (double)0.1f }, new[] { 0.1f, 1 - (double)0.1f })]
    public void Floats_that_sum_to_one_mean_what_was_written(double[] given, double[] expected) =>
        Assert.Equal(expected, Link(given).Build().Probabilities.ToArray());

    [Theory]
    [InlineData(0.1f, 0.899999f)]
    [InlineData(0.1, 0.90000001)]
    [InlineData(0.5, 0.50000001)]
    public void Any_other_sum_is_still_an_error(double down, double up) =>
        Assert.Equal(
            "FG007",
            Assert.Single(Assert.Throws<InvalidNetworkException>(Link([down, up]).Build).Problems).Id
        );

    private static NetworkBuilder Link(double[] probabilities) =>
        new NetworkBuilder().Source("s").Sink("t").Arc("a", "s", "t", probabilities);
}
