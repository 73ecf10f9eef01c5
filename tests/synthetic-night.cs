// Writes a synthetic night to measure with: dotnet run tests/synthetic-night.cs -- HOURS FILE.bdf
#:project ../host/EdgeSpindle.Recordings
#:property PublishAot=false

using System.Globalization;
using EdgeSpindle.Recordings.Synthetic;

new SyntheticNight(TimeSpan.FromHours(double.Parse(args[0], CultureInfo.InvariantCulture))).Save(args[1]);
