namespace EdgeSpindle.Nano.Tests.Subset;

/// <summary>What compiles for nanoFramework and must still not be used: docs/building/nanoframework.md.</summary>
public enum Rule
{
    FloatingPoint,
    Generics,
    RectangularArray,
    UnsafeMemory,
    Signedness,
    Checked,
    DivisionByMinusOne,
    EnumAsText,
    StaticOrder,
    TooManyStaticMethods,
    TooManyCases,
    TooMuchInitialData,
}
