using CsCheck;
using Specialized.Protocols;
using Specialized.Protocols.Genealogies;
using Specialized.Protocols.Planning;
using Specialized.Protocols.Stationary;

namespace Specialized.Tests.Protocols;

public class PointIdTests
{
    [Fact]
    public void The_lag_factor_is_recovered_from_an_id()
    {
        var point = new SweepPoint(TestModels.Cooperative(3), 1000);
        Gen<(Protocol, Schedule)> schedules = Gen.OneOf(
            Gen.Const<(Protocol, Schedule)>((Protocol.Stationary, new StationarySchedule(100))),
            Gen.Int[2, 500].Select(sample => (Protocol.Genealogy, (Schedule)new GenealogySchedule(1000, sample, 100)))
        );
        foreach (
            (ulong seed, double factor, (Protocol name, Schedule schedule), string precision) in Gen.Select(
                    Gen.ULong,
                    Gen.Double[0.01, 1000],
                    schedules,
                    Gen.OneOfConst("float32", "exact")
                )
                .Cases(200)
        )
        {
            ProtocolDefinition protocol = ProtocolRegistry.Of(name);
            string id = PointId.Of(point, seed, protocol, schedule, factor, precision);
            Assert.Equal(factor, PointId.LagFactor(id, point, seed, protocol, schedule, precision));
        }
    }
}
