namespace EdgeSpindle.Nano.Tests.Subset;

/// <summary>Code for the subset check to read. None of it is run.</summary>
internal static class Samples
{
    internal static class HiddenDouble
    {
        public static int Run(int x) => (int)(x * 0.5);
    }

    internal static class FloatField
    {
        public static readonly float[] Taps = new float[2];
    }

    internal static class GenericMethod
    {
        public static T Run<T>(T x) => x;
    }

    internal static class GenericCall
    {
        public static int[] Run() => Array.Empty<int>();
    }

    internal static class GenericDelegate
    {
        public static int Run(Func<int> source) => source();
    }

    internal static class Matrix
    {
        public static object Run() => new int[2, 2];
    }

    internal static class Dereference
    {
        public static unsafe int Run(int* x) => *x;
    }

    internal static class StackBuffer
    {
        public static int Run(int length) => (stackalloc byte[length]).Length;
    }

    internal static class UintToInt
    {
        public static int Run(uint x) => (int)x >> 1;
    }

    internal static class UnsignedShift
    {
        public static int Run(int x) => (int)((uint)x >> 1);
    }

    internal static class ByteTimesLong
    {
        public static long Run(byte b, long x) => (b * x) >> 1;
    }

    internal static class ByteAsLongArgument
    {
        public static long Run(byte b) => Halve(b);

        private static long Halve(long x) => (x - 300) >> 1;
    }

    internal static class BigConstantOnTheLeft
    {
        public static long Run(long x) => ((1L << 31) + x) >> 32;
    }

    internal static class CheckedSum
    {
        public static int Run(int x) => checked(x + 1);
    }

    internal static class CheckedCast
    {
        public static short Run(int x) => checked((short)x);
    }

    internal static class NegatingDivision
    {
        public static int Run(int x) => x / -1;
    }

    internal static class EnumToString
    {
        public static string Run(Rule rule) => rule.ToString();
    }

    internal static class BoxedEnum
    {
        public static object Run(Rule rule) => rule;
    }

    internal static class DependentInitializer
    {
        public static readonly int Size = Harmless.Table.Length;
    }

    internal static class InitializerThroughACall
    {
        public static readonly int Size = Harmless.Lookup(0);
    }

    internal static class Harmless
    {
        public static readonly int[] Table = [1, 2, 3, 4];

        public static int Lookup(int x) => Table[x];

        public static long Run(byte b, long x, int[][] jagged) => (((x + (1L << 31)) * b) >> 32) + jagged[0][b];
    }
}
