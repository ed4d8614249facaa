using CsCheck;
using Specialized.Protocols;
using Specialized.Protocols.Planning;

namespace Specialized.Tests.Protocols;

public class PointIdTests
{
    [Fact]
    public void The_lag_factor_is_recovered_from_an_id()
    {
        var point = new SweepPoint(TestModels.Cooperative(3), 1000);
        Gen<Schedule> schedules = Gen.Select(
            Gen.OneOfConst(Protocol.Stationary, Protocol.Genealogy),
            Gen.Int[2, 500],
            (protocol, sample) => new Schedule(protocol, 100) { Sample = sample }
        );
        foreach (
            (ulong seed, double factor, Schedule schedule, string precision) in Gen.Select(
                    Gen.ULong,
                    Gen.Double[0.01, 1000],
                    schedules,
                    Gen.OneOfConst("float32", "exact")
                )
                .Cases(200)
        )
        {
            Assert.Equal(
                factor,
                PointId.LagFactor(
                    PointId.Of(point, seed, schedule, factor, precision),
                    point,
                    seed,
                    schedule,
                    precision
                )
            );
        }
    }
}
