using EdgeSpindle.Analysis;
using EdgeSpindle.Core.Models;
using EdgeSpindle.Core.Spindles;

namespace EdgeSpindle.Core.Tests;

public class ModelImageTests
{
    private static readonly double[] Synthetic = Signals.Background(31).WithBurst(20);

    [Fact]
    public void An_image_is_written_back_byte_for_byte()
    {
        DeviceModel model = ShippedModels.Model;

        byte[] written = ModelImage.Write(model.Alerts, model.Spindles, model.Stages, model.AlertCurve.Words);

        Assert.Equal(ShippedModels.Image, ModelImage.WithVersion(written, model.Version));
    }

    [Theory]
    [InlineData(0, ImageFault.NotAnImage)]
    [InlineData(4, ImageFault.UnknownVersion)]
    [InlineData(6, ImageFault.WrongLength)]
    [InlineData(8, ImageFault.WrongChecksum)]
    [InlineData(5000, ImageFault.WrongChecksum)]
    public void A_changed_byte_is_refused_with_its_cause(int offset, ImageFault fault)
    {
        byte[] image = ShippedModels.Image;
        image[offset] ^= 2;

        Assert.Equal(fault, DeviceModel.Verify(image, image.Length));
        Assert.Throws<ArgumentException>(() => new DeviceModel(image, image.Length));
        Assert.EndsWith(ModelImage.Describe(fault), Assert.Throws<InvalidDataException>(
            () => ModelImage.Load(image, "x.esm")).Message);
    }

    [Fact]
    public void No_other_length_is_accepted()
    {
        byte[] image = ShippedModels.Image;
        byte[] slot = [.. image, .. new byte[100]];

        Assert.Equal([image.Length], Enumerable.Range(-1, slot.Length + 10).Where(
            length => DeviceModel.Verify(slot, length) == ImageFault.None));
    }

    [Fact]
    public void A_frame_classifier_that_would_overrun_its_frame_is_refused()
    {
        DeviceModel shipped = ShippedModels.Model;
        byte[] image = ModelImage.Write(
            shipped.Alerts, Zeros(FrameFeatures.SpindleInputs, 6, 64), shipped.Stages, shipped.AlertCurve.Words);

        Assert.Equal(ImageFault.TooSlow, DeviceModel.Verify(image, image.Length));
    }

    [Theory]
    [InlineData(1, 0, 1, ImageFault.None)]
    [InlineData(1, 0, AlertCurve.MaxPoints, ImageFault.None)]
    [InlineData(2, 0, 1, ImageFault.WrongShape)]
    [InlineData(1, 1, 1, ImageFault.WrongShape)]
    [InlineData(1, 0, 0, ImageFault.WrongShape)]
    [InlineData(1, 0, AlertCurve.MaxPoints + 1, ImageFault.WrongShape)]
    public void Alerts_need_a_linear_classifier_and_a_short_curve(
        int dimensions, int centres, int points, ImageFault fault)
    {
        byte[] image = ModelImage.Write(
            Zeros(FrameFeatures.AlertInputs, dimensions, centres),
            ShippedModels.Model.Spindles,
            ShippedModels.Model.Stages,
            new short[points * AlertCurve.PointWords]);

        Assert.Equal(fault, DeviceModel.Verify(image, image.Length));
    }

    [Fact]
    public void Wrong_sizes_under_a_right_checksum_are_refused_or_harmless()
    {
        DeviceModel shipped = ShippedModels.Model;
        int second = DeviceModel.HeaderBytes + ModelImage.SizeOf(shipped.Alerts);
        int[] shapes = [DeviceModel.HeaderBytes, second, second + ModelImage.SizeOf(shipped.Spindles)];
        int[] sizes = [0, 1, 2, 5, 12, 66, 255, 16_384, 32_767, 32_768, 65_535];
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            byte[] image = ShippedModels.Image;
            for (int changes = random.Next(1, 4); changes > 0; changes--)
            {
                LittleEndian.WriteInt16(
                    image, shapes[random.Next(3)] + (2 * random.Next(4)), sizes[random.Next(sizes.Length)]);
            }

            image = Sealed(random.Next(4) == 0 ? image[..random.Next(8, image.Length)] : image);
            if (DeviceModel.Verify(image, image.Length) == ImageFault.None)
            {
                Assert.Single(Synthetic.Detect(model: new DeviceModel(image, image.Length)).Epochs);
            }
            else
            {
                refused++;
            }
        }

        Assert.InRange(refused, 2900, 3000);
    }

    [Fact]
    public void No_parameters_crash_the_detector_or_give_an_impossible_result()
    {
        var random = new Random(2);
        short[][] palettes =
            [[short.MinValue], [short.MaxValue], [0], [short.MinValue, short.MaxValue], [-900, -3, 0, 70, 4000]];
        DeviceModel shipped = ShippedModels.Model;
        for (int trial = 0; trial < 60; trial++)
        {
            short[] palette = palettes[trial % palettes.Length];
            byte[] image = ModelImage.Write(
                Scrambled(shipped.Alerts),
                Scrambled(shipped.Spindles),
                Scrambled(shipped.Stages),
                random.GetItems(palette, shipped.AlertCurve.Words.Length));
            StagedEpoch epoch = Assert.Single(Synthetic.Detect(model: new DeviceModel(image, image.Length)).Epochs);

            Assert.InRange(epoch.Stage, SleepStage.Wake, SleepStage.Rem);
            Assert.InRange(epoch.Confidence, 0.2, 1);

            QuantizedSvm Scrambled(QuantizedSvm svm) => new(
                svm.Inputs,
                svm.Dimensions,
                svm.Centres,
                svm.Outputs,
                random.Next(32_768),
                random.GetItems(palette, svm.Parameters.Length));
        }
    }

    [Fact]
    public void Scores_do_not_depend_on_how_the_work_is_sliced()
    {
        var random = new Random(3);
        var evaluator = new SvmEvaluator(ShippedModels.Model.Stages);
        for (int i = 0; i < evaluator.Inputs.Length; i++)
        {
            evaluator.Inputs[i] = ShippedModels.Model.Stages.Parameters[2 * i] + random.Next(-100, 100);
        }

        int[][] scores = [.. new[] { int.MaxValue, 1000, 37, 1 }.Select(budget =>
        {
            for (evaluator.Start(); !evaluator.IsDone;)
            {
                evaluator.Run(budget);
            }

            return evaluator.Scores.ToArray();
        })];

        Assert.Equal(5, scores[0].Distinct().Count());
        Assert.All(scores[1..], sliced => Assert.Equal(scores[0], sliced));
    }

    internal static QuantizedSvm Zeros(int inputs, int dimensions, int centres) => new(
        inputs, dimensions, centres, 1, -1, new short[QuantizedSvm.CountParameters(inputs, dimensions, centres, 1)]);

    private static byte[] Sealed(byte[] image)
    {
        LittleEndian.WriteInt16(image, 6, image.Length);
        LittleEndian.WriteInt32(image, image.Length - 4, Crc32.Append(0, image, 0, image.Length - 4));
        return image;
    }
}
