namespace EdgeSpindle.Core;

/// <summary>Why a model image is refused. The numbers are sent on the wire.</summary>
public enum ImageFault
{
    /// <summary>The image is sound.</summary>
    None = 0,

    /// <summary>It does not start like an image.</summary>
    NotAnImage = 1,

    /// <summary>Its format is newer than this code.</summary>
    UnknownVersion = 2,

    /// <summary>It is shorter or longer than it says, or longer than any image may be.</summary>
    WrongLength = 3,

    /// <summary>Its checksum does not match.</summary>
    WrongChecksum = 4,

    /// <summary>Its classifiers do not fit the features, or do not add up to its length.</summary>
    WrongShape = 5,

    /// <summary>A classifier would not finish in its time on the board.</summary>
    TooSlow = 6,
}
