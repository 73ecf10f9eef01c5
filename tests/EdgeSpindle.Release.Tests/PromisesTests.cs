namespace EdgeSpindle.Release.Tests;

public class PromisesTests
{
    private static readonly string[] Released = ["flash: --port", "flash: demands --port"];

    [Fact]
    public void More_may_be_offered_and_less_demanded_and_a_new_subject_may_demand_anything() =>
        Assert.Empty(Promises.Broken(Released, ["flash: --port", "flash: --force", "view: demands --out"]));

    [Fact]
    public void A_lost_offer_and_a_new_demand_are_both_named() => Assert.Equal(
        ["gone: flash: --port", "new: flash: demands --out"], Promises.Broken(Released, ["flash: demands --out"]));
}
