namespace EdgeSpindle.Firmware.Ads1299;

/// <summary>Where the board connects the reference electrode.</summary>
public enum ReferenceWiring
{
    /// <summary>Electrodes on the P pins, one reference on SRB1.</summary>
    Srb1 = 0,

    /// <summary>
    /// Electrodes on the N pins, one reference on SRB2, as on a Cyton. The chip then measures reference minus
    /// electrode, and the driver restores the sign.
    /// </summary>
    Srb2 = 1,

    /// <summary>Each channel has an electrode on its P pin and a reference of its own on its N pin.</summary>
    Differential = 2,
}
